; adaptive-bound-inequality: (m − 1)/(n/2) < 2m/n
; unsat means that the statement holds
(set-logic ALL)
(declare-fun people () Real)
(declare-fun slackers () Real)
(assert (>= slackers 1.0))
(assert (<= slackers people))
(assert (not (< (/ (- slackers 1.0) (/ people 2.0)) (* 2.0 (/ slackers people)))))
(check-sat)
