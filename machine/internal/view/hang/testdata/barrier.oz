declare
fun {NewPortObject Init F}
   Sin in thread _ = {FoldL Sin F Init} end {NewPort Sin}
end
Barrier = {NewPortObject nil
           fun {$ Waiting arrive(Go)}
              if {Length Waiting} == 2 then
                 for G in Go|Waiting do G = unit end nil
              else Go|Waiting end
           end}
thread {Wait {Send Barrier arrive($)}} end
{Wait {Send Barrier arrive($)}}
