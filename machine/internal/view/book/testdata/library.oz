local L F R C in
   L="ab"
   F=proc {$ X Y} Y=f(X) end
   {Map L F R}
   {NewCell R C}
   {Exchange C R F}
   {Show R}
end
