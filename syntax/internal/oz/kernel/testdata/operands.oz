declare C = {NewCell 1} fun {F} C := 5 2 end Old X Y
{Show @C + {F}}
Old = C := ~@C
X = Y = !!Old mod 3
{Show "a\n"#'true'#unit#(X \= Y)}
