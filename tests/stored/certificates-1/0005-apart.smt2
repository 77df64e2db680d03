; "apart: 8 > 5"
; expected: unsat
(set-logic QF_UFNIA)
(declare-const v.n Int)
(declare-fun undefined (Int Int) Int)
(assert (= v.n (+ (+ (+ (+ (+ (+ 1 1) 1) 1) 1) 1) 1)))
(assert true)
(assert (not (< 5 8)))
(check-sat)
