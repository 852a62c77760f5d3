local One Two X in
  set One = ring(7 One)
  set Two = ring(X ring(7 Two))
  set One = Two
  X
end
