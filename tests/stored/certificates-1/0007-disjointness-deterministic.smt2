; "disjointness/deterministic: x and its partner get a yes"
; expected: unsat
(set-logic QF_UFNIA)
(declare-const v.i Int)
(declare-fun x (Int) Bool)
(declare-fun undefined (Int Int) Int)
(assert true)
(assert true)
(assert (and (x v.i) (not (x v.i))))
(check-sat)
