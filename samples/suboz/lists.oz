local Sum in
  fun{Sum Xs}
    case Xs
    of nil then 0
    [] X|Rest then +{X {Sum Rest}}
    end
  end
  {Sum [4 5 6]}
end
