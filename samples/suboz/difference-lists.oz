local Front Back Gap1 Gap2 in
  set Front = dl(a|b|Gap1 Gap1)
  set Back = dl(c|d|Gap2 Gap2)
  % One binding joins them.
  set .Front.2 = .Back.1
  set .Back.2 = nil
  .Front.1
end
