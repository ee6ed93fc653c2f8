# A nondeterministic machine: guesses where its word holds "abba".
start look
accept found
input a b

look a -> look a R
look b -> look b R
look a -> a a R
a b -> ab b R
ab b -> abb b R
abb a -> found a S
