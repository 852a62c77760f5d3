declare
class Account
   attr balance
   meth init balance := 10 end
   meth take(N ?Ok)
      if N =< @balance then
         balance := @balance - N
         Ok = true
      end
   end
end
fun {NewActive Class Init}
   Obj = {New Class Init}
   S
in
   thread for M in S do {Obj M} end end
   {NewPort S}
end
A = {NewActive Account init}
for N in [4 4 4] do
   if {Send A take(N $)} then {Show ok} end
end
