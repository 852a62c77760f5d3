local Safe Place in
  fun{Safe Q Qs D}
    case Qs of nil then true
    [] '|'(1:H 2:T) then
      if =={H Q} then false else if =={H +{Q D}} then false else if =={H -{Q D}} then false else {Safe Q T +{D 1}} end end end
    end
  end
  fun{Place N Row Col Qs}
    if =={Row N} then 1
    else if =={Col N} then 0
    else if {Safe Col Qs 1} then +{{Place N +{Row 1} 0 '|'(1:Col 2:Qs)} {Place N Row +{Col 1} Qs}}
    else {Place N Row +{Col 1} Qs} end end end
  end
  {Place 10 0 0 nil}
end
