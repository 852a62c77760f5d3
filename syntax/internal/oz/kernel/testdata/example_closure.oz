local K in local Add in local R in
   K=3
   Add=proc {$ N S} S=N+K end
   {Add K R}
end end end
