; adaptive-bound-identified-step: If at most km people have met a slacker, and at most m more do in a round, then at most (k + 1)m have
; unsat means that the statement holds
(set-logic ALL)
(declare-fun k () Int)
(declare-fun m () Int)
(declare-fun met () Int)
(declare-fun newly () Int)
(assert (>= m 1))
(assert (>= k 0))
(assert (<= met (* k m)))
(assert (<= newly m))
(assert (not (<= (+ met newly) (* (+ k 1) m))))
(check-sat)
