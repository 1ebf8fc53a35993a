; adaptive-bound-step: The core meets at most m − 1 people a round, and so at most k(m − 1) in k rounds
; unsat means that the statement holds
(set-logic ALL)
(declare-fun k () Int)
(declare-fun m () Int)
(declare-fun met () Int)
(declare-fun newly () Int)
(assert (>= m 2))
(assert (>= k 0))
(assert (<= met (* k (- m 1))))
(assert (<= newly (- m 1)))
(assert (not (<= (+ met newly) (* (+ k 1) (- m 1)))))
(check-sat)
