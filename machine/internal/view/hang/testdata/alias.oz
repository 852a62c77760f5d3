declare
proc {Half N ?H} if N mod 2 == 0 then H = N div 2 end end
fun {Try N} R in {Half N R} R end
X Y
X = {Try 3}
thread X = Y end
{Show Y+1}
