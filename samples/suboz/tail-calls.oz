local Grow Loop in
  fun{Grow N}
    if =={N 0} then 1
    else *{N {Grow -{N 1}}} end
  end
  fun{Loop N Acc}
    if =={N 0} then Acc
    else {Loop -{N 1} *{N Acc}} end
  end
  both({Grow 3} {Loop 3 1})
end
