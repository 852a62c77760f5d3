declare U = 1 C = {NewCell U} X
proc {Exchange} {Show mine} end
X = local X = 2 in X + U end
{Show C := X}
{Exchange}
case f(1) of f(X) andthen X > 1 then skip else {Show X} end
