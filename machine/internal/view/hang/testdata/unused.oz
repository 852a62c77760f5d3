declare
proc {Sum Xs A ?R}
   case Xs of X|Xr then {Sum Xr A+X R} [] nil then {Show A} end
end
{Show {Sum [1 2] 0} + 1}
