declare
fun {And Xs Ys} case Xs#Ys of (X|Xr)#(Y|Yr) then X*Y|{And Xr Yr} end end
fun {Gate Xs Ys} thread {And Xs Ys} end end
{Wait {Length {Gate 1|0|_ 1|1|_}}}
