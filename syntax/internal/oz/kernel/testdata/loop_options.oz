{Show for I in 1..9 sum:Sum break:Break do if I == 4 then {Break} end {Sum I} end}
{Show for I in 1..9 return:Return default:none do {Return I} end}
{Show for lazy I in 1;I+1 yield:Yield do {Yield I} end.2.1}
