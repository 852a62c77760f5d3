declare X = 1 [A B] = [X 2]
{Show A#B}
declare X in
local Y = X Z in X = 3 Z = _ {Show Y} end
