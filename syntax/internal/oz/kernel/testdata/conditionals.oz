declare X = 2
if X < 1 then {Show low} elseif X < 3 andthen X > 1 orelse X == 9 then {Show middle} end
try {Show if X == 0 then zero end} catch E then {Show E} end
