declare S P = {NewPort S}
thread for M in S do
   case M of get(R) then R = 1
   else {Show unknown(M)} end
end end
local R in {Send P got(R)} {Wait R} end
