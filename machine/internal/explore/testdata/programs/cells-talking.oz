% Five philosophers, whose forks are cells that pass a token on.
declare
Forks = {Record.map {MakeTuple forks 5} fun {$ _} {NewCell unit} end}
Done = {MakeTuple done 5}
fun {Take Fork} Old New in {Exchange Fork Old New} {Wait Old} New end
proc {Philosopher I Left Right}
   L = {Take Left}
   R = {Take Right}
in
   {Show eats(I)}
   L = unit R = unit
end
for I in 1..5 do
   thread {Philosopher I Forks.I Forks.(I mod 5 + 1)} Done.I = unit end
end
{Record.forAll Done Wait}
{Show done}
