% Five philosophers, whose forks are port objects that answer each request in turn.
declare
fun {NewFork _}
   S
in
   thread for take(Granted Released) in S do Granted = unit {Wait Released} end end
   {NewPort S}
end
Forks = {Record.map {MakeTuple forks 5} NewFork}
Done = {MakeTuple done 5}
fun {Take Fork} Granted Released in {Send Fork take(Granted Released)} {Wait Granted} Released end
proc {Philosopher I Left Right}
   L = {Take Left}
   R = {Take Right}
in
   skip
   L = unit R = unit
end
for I in 1..5 do
   thread {Philosopher I Forks.I Forks.(I mod 5 + 1)} Done.I = unit end
end
{Record.forAll Done Wait}
{Show done}
