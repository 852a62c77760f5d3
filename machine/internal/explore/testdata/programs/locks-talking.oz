% Five philosophers, whose forks are locks.
declare
Forks = {Record.map {MakeTuple forks 5} fun {$ _} {NewLock} end}
Done = {MakeTuple done 5}
proc {Philosopher I Left Right}
   lock Left then lock Right then {Show eats(I)} end end
end
for I in 1..5 do
   thread {Philosopher I Forks.I Forks.(I mod 5 + 1)} Done.I = unit end
end
{Record.forAll Done Wait}
{Show done}
