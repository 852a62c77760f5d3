declare By = ~2
for X in [a b] I in 1..9 do {Show X#I} end
for I in 4..1;By do {Show I} end
for I in 1;I < 9;I*2 until:I == 2 do {Show I} end
{Show [X*X suchthat X in 1..3 if X > 1]}
