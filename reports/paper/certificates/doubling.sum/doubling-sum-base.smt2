; doubling-sum-base: base: 2 + 4 + … + p = 2p − 2 for p = 2
; unsat means that the statement holds
(set-logic ALL)
(declare-fun p () Int)
(declare-fun total () Real)
(assert (= p 2))
(assert (= total (to_real p)))
(assert (let ((a!1 (= total (to_real (- (* 2 p) 2)))))
  (not a!1)))
(check-sat)
