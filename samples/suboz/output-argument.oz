local Append All in
  proc{Append Xs Ys Zs}
    case Xs
    of nil then set Zs = Ys
    [] X|Xr then
      local Zr in
        set Zs = X|Zr
        {Append Xr Ys Zr}
      end
    end
  end
  {Append [1 2] [3] All}
  All
end
