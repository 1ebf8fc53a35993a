; fixed-bound-more-pairs: C(j, 2) ≥ C(d, 2) for j ≥ d ≥ 0
; unsat means that the statement holds
(set-logic ALL)
(declare-fun d () Int)
(declare-fun k () Int)
(assert (let ((a!1 (=> (and (>= d 0) (>= k d)) (>= (* k (- k 1)) (* d (- d 1))))))
  (not a!1)))
(check-sat)
