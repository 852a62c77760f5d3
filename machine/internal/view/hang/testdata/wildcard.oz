declare
fun {Agent Handle} S in thread {ForAll S Handle} end {NewPort S} end
Log = {Agent Show}
Prices = {Agent proc {$ M}
                   case M
                   of price(bread P) then P = 2
                   [] price(Item _) then {Send Log unknown(Item)}
                   end
                end}
Till = {Agent proc {$ total(Item Count T)} T = Count * {Send Prices price(Item $)} end}
{Show {Send Till total(milk 3 $)} + 0}
