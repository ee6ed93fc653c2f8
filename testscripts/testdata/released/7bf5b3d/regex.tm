start q0
accept accept
blank □
input a b
word abb

q0 a -> q1 a R
q0 b -> q0 b R

q1 a -> q1 a R
q1 b -> q2 b R

q2 a -> q1 a R
q2 b -> q3 b R

q3 a -> q1 a R
q3 b -> q0 b R
q3 □ -> accept □ S uncounted
