declare
Done = {MakeTuple done 2}
A B
thread {Wait B} A = 1 Done.1 = unit end
thread {Wait A} B = 1 Done.2 = unit end
{Record.forAll Done Wait}
