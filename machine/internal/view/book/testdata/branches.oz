local X Y L B in
   X=Y
   L='|'(1:X 2:Y)
   Y=true
   if X then try skip catch E then skip end else skip end
   case L of nil then skip else
      case L of '|'(1:H 2:T) then B=(H\=T) else skip end
   end
   if B then skip else B=false end
   try B=X catch E then {System.showInfo B} end
end
