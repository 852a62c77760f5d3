declare
fun {Double Xs} case Xs of nil then nil [] H|T then 2*H|{Double T} end end
R = point(x:1 y:f({Double [1 2]}) true:a#b)
L = label F = x
{Show R.y.1}
{Show L(F:R.F 0)}
