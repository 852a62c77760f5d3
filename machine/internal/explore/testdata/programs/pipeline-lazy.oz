% The same, driven by need.
declare
fun lazy {Count N} N|{Count N+1} end
fun lazy {Squares Xs} case Xs of X|Xr then X*X|{Squares Xr} end end
fun {Sum Xs N A} if N == 0 then A else case Xs of X|Xr then {Sum Xr N-1 A+X} end end end
{Show {Sum {Squares {Count 1}} 10000 0}}
