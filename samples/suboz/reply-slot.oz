local Inbox Server Answer in
  set Server = newport{Inbox}
  send{Server double(21 Answer)}
  % The server reads its stream.
  case Inbox
  of double(N Reply)|_ then
    set Reply = *{2 N}
  end
  Answer
end
