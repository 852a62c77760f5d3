declare
fun {Fact N} if N == 0 then 1 else N * {Fact N-1} end end
fun {Adder K} fun {$ N} Sum = N + K in Sum end end
proc {Halves N Low $} Low = N div 2 N - Low end
fun {First X|_} X end
{Show {{Adder 1} {Fact 3}}}
{Show {Halves 5 $ _}}
{System.showInfo {First {List.map [~1.5e~7] Number.abs}}}
