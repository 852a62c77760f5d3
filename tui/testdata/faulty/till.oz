% This should show total(70).
declare
Stream
Till = {NewPort Stream}
proc {Serve Messages Sum}
   case Messages
   of pay(N)|Rest then {Serve Rest Sum+N}
   [] refund(N)|Rest then {Serve Rest Sum+N}
   [] total(R)|Rest then R = Sum {Serve Rest Sum}
   end
end
thread {Serve Stream 0} end
{Send Till pay(100)}
{Send Till refund(30)}
local R in {Send Till total(R)} {Browse total(R)} end
