% This should show 20, the sum of the even squares.
declare
fun {Square X}
   X + X
end
fun {IsEven X} X mod 2 == 0 end
fun {Add A B} A + B end
Squares = {Map [1 2 3 4] Square}
{Show {FoldL {Filter Squares IsEven} Add 1}}
