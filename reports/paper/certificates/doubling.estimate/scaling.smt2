; scaling: multiplying by a number ≥ 0 keeps an inequality, as the other proofs assume
; unsat means that the statement holds
(set-logic ALL)
(declare-fun factor () Int)
(declare-fun high () Int)
(declare-fun low () Int)
(assert (<= low high))
(assert (not (=> (and (<= low high) (>= factor 0)) (<= (* low factor) (* high factor)))))
(check-sat)
