declare
proc {Limit N ?L}
   if N > 5 then L = N end
end
L = {Limit 3}
fun lazy {From N}
   if N > L then nil else N|{From N+1} end
end
{Browse thread {Length {From 1}} end}
