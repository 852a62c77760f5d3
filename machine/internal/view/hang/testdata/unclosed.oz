declare
proc {Double Xs ?Ys}
   case Xs of X|Xr then Yr in
      Ys = 2*X|Yr
      {Double Xr Yr}
   [] nil then
      skip
   end
end
Ys = thread {Double [1 2 3]} end
Zs = thread {Map Ys fun {$ Y} Y+1 end} end
{Browse Zs}
