local Total Same in
  set Total = newcell{0}
  set Same = Total
  for I in 1..3 do
    setcell{Same +{@{Total} I}}
  end
  @{Total}
end
