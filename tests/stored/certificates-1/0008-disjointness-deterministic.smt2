; "disjointness/deterministic: where two inputs differ, one gets a no with the other's partner"
; expected: unsat
(set-logic QF_UFNIA)
(declare-const v.i Int)
(declare-fun x (Int) Bool)
(declare-fun y (Int) Bool)
(declare-fun undefined (Int Int) Int)
(assert true)
(assert (or (and (x v.i) (not (y v.i))) (and (not (x v.i)) (y v.i))))
(assert (not (or (and (x v.i) (not (y v.i))) (and (y v.i) (not (x v.i))))))
(check-sat)
