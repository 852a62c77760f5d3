declare
proc {Serve S N}
   case S
   of inc|Sr then {Serve Sr N+1}
   [] reset|Sr then {Show reset}
   [] get(R)|Sr then R = N {Serve Sr N}
   end
end
S P = {NewPort S}
thread {Serve S 0} end
{Send P inc} {Send P reset}
local R in {Send P get(R)} {Wait R} end
