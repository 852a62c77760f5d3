local A B C D in
  set A = B
  set C = D
  set B = C
  set A = tea
  D
end
