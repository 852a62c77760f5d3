local Max Largest in
  fun{Max A B}
    if <{A B} then A
    else B end
  end
  fun{Largest Xs Best}
    case Xs of nil then Best
    [] X|Xr then {Largest Xr {Max X Best}} end
  end
  {Largest [4 9 2 7] 5}
end
