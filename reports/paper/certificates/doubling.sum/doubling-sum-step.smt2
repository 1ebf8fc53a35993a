; doubling-sum-step: step: if that holds for p, it holds for 2p
; unsat means that the statement holds
(set-logic ALL)
(declare-fun p () Int)
(declare-fun total () Real)
(assert (= total (to_real (- (* 2 p) 2))))
(assert (let ((a!1 (to_real (- (* 2 (* 2 p)) 2))))
(let ((a!2 (= (+ total (to_real (* 2 p))) a!1)))
  (not a!2))))
(check-sat)
