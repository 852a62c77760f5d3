% Five philosophers, whose forks are port objects with a state, and take messages to get them and to put them down.
declare
fun {Fork State Message}
   case State#Message
   of free#get(Granted) then Granted = unit held(nil)
   [] held(Queue)#get(Granted) then held({Append Queue [Granted]})
   [] held(nil)#put then free
   [] held(Next|Queue)#put then Next = unit held(Queue)
   end
end
fun {NewFork _} S in thread {FoldL S Fork free _} end {NewPort S} end
Forks = {Record.map {MakeTuple forks 5} NewFork}
Done = {MakeTuple done 5}
proc {Philosopher I Left Right}
   {Wait {Send Left get($)}}
   {Wait {Send Right get($)}}
   {Show eats(I)}
   {Send Left put} {Send Right put}
end
for I in 1..5 do
   thread {Philosopher I Forks.I Forks.(I mod 5 + 1)} Done.I = unit end
end
{Record.forAll Done Wait}
{Show done}
