declare
Pending = {NewCell nil}
proc {Ask ?R} Pending := R|@Pending end
proc {Flush}
   Rs = @Pending in
   Pending := nil
   if {Length Rs} > 1 then
      {ForAll Rs proc {$ R} R = done end}
   end
end
X = {Ask}
thread {Flush} end
{Wait X}
