declare
D = {NewDictionary} S P = {NewPort S}
thread for M in S do
   case M of await(K R) then D.K := R
   [] post(K V) then if {Dictionary.member D K} then D.K = V end
   end
end end
{Send P post(a 1)}
{Wait {Send P await(a $)}}
