declare
proc {Find Xs P Found}
   case Xs of X|Xr then
      if {P X} then {Found X} else {Find Xr P Found} end
   else skip
   end
end
local R in
   thread {Find [1 3 5] IsEven proc {$ X} R = X end} end
   {Show R+1}
end
