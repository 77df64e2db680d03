; "meet: gadget-1, case 0: never too low"
; expected: unsat
(set-logic QF_LIA)
(declare-const x0 Bool)
(declare-const y0 Bool)
(declare-const x1 Bool)
(declare-const y1 Bool)
(assert (or (and x0 y0) (and x1 y1)))
(assert false)
(check-sat)
