declare
fun {Safe F} try {F} catch oops(N) then N end end
{Show {Safe fun {$} 1|raise oops(2) end end}}
try
   {Show try 1 div 0 catch other then 0 finally {Show cleaned} end}
catch error(Reason ...) then {Show Reason} end
