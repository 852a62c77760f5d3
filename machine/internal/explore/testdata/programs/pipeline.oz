% A producer, two filters and a consumer.
declare
fun {Count N Last} if N > Last then nil else N|{Count N+1 Last} end end
fun {Squares Xs} case Xs of X|Xr then X*X|{Squares Xr} [] nil then nil end end
fun {Sum Xs A} case Xs of X|Xr then {Sum Xr A+X} [] nil then A end end
Xs = thread {Count 1 10000} end
Ys = thread {Squares Xs} end
Zs = thread {Filter Ys IsEven} end
{Show {Sum Zs 0}}
