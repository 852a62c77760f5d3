declare X N = 3
if N > 5 then X = big end
{Wait X}
