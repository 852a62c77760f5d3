local E in
   E=oops
   try raise E end skip catch X then {Show X} end
end
