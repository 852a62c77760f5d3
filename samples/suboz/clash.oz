local Sent Got Who in
  set Sent = note(ana box(qty:3))
  set Got = note(Who box(qty:4))
  set Sent = Got
end
