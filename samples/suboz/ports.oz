local Log Port in
  set Port = newport{Log}
  send{Port start}
  for I in 1..2 do
    send{Port tick(I)}
  end
  Log
end
