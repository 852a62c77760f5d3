% The same from the library, and with a line of output for each item.
declare
Xs = thread {List.number 1 10000 1} end
Ys = thread {Map Xs fun {$ X} X*X end} end
{Browse thread {FoldL Ys Number.'+' 0} end}
for Y in Ys do {Wait Y} {Show Y} end
