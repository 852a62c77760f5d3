% Two threads each add 1 three times.
declare C A B
proc {Count Done}
   for _ in 1..3 do C := @C + 1 end
   Done = unit
end
C = {NewCell 0}
thread {Count A} end
thread {Count B} end
{Wait A} {Wait B}
{Show @C}
