local Size in
  case cup(Size tea)
  of cup(large coffee) then coffee
  [] cup(small Drink) then
    served(Size Drink)
  end
end
