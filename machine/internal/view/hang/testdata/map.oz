declare
proc {Grade N ?G}
   if N >= 6 then G = pass
   elseif N < 4 then G = failing
   end
end
Gs = {Map [7 5 2] Grade}
{ForAll Gs proc {$ G} case G of pass then {Show yes} else {Show no} end end}
