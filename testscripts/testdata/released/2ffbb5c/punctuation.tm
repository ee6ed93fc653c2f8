start <s>
accept "# yes"
blank _
input < > → ,
word <>→

<s> < -> <s> > R
<s> > -> q[1] → R

q[1] → -> q[1] , R
q[1] , -> q[1] "#" R
q[1] _ -> "# yes" _ S
