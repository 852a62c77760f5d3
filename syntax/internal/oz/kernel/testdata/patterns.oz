declare One = 1
fun {Short X}
   case X of f(a Y) andthen Y > One then Y [] Z=g(W W) then Z else none end
end
fun {Long X}
   case X of [!One] then one [] "a" then string [] h(a:A ...) then A [] N andthen D = N*2 in D > 2 then D end
end
{Show {Map [f(a 2) f(a 0) g(1 1) g(1 2)] Short}}
{Show {Map [[1] "a" h(a:1 b:2) 2] Long}}
try _ = {Long 0} catch E then {Show E} end
