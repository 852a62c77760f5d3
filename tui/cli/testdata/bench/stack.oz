declare
class Stack
   attr items size
   meth init items := nil size := 0 end
   meth push(X) items := X|@items size := @size + 1 end
   meth pop(?X) case @items of H|T then X = H items := T size := @size - 1 end end
   meth isEmpty($) @size == 0 end
end
class Counted from Stack
   attr pushes:0
   meth push(X) pushes := @pushes + 1 Stack,push(X) end
   meth twice(X) {self push(X)} {self push(X+1)} end
end
S = {New Counted init}
fun {Drain Acc} if {S isEmpty($)} then Acc else X in {S pop(X)} {Drain Acc+X} end end
fun {Loop I Acc} if I == 0 then Acc else {S twice(I)} {Loop I-1 {Drain Acc}} end end
{Show {Loop 500000 0}}
