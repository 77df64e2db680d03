; "apart: the hypotheses can hold"
; expected: sat
(set-logic QF_UFNIA)
(declare-const v.n Int)
(declare-fun undefined (Int Int) Int)
(assert (= v.n (+ (+ (+ (+ (+ (+ 1 1) 1) 1) 1) 1) 1)))
(check-sat)
