; "disjointness/deterministic: the hypotheses can hold"
; expected: sat
(set-logic QF_UFNIA)
(declare-fun undefined (Int Int) Int)
(assert true)
(check-sat)
