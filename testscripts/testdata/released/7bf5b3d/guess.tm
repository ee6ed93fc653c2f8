start look
accept found
blank _
input a b

look a -> a a R
look b -> look b R
look a -> look a R

a b -> ab b R

ab b -> abb b R

abb a -> found a S
