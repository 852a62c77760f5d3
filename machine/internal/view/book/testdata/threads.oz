local S P Z in
   {NewPort S P}
   thread {WaitNeeded Z} Z=1 end
   thread local D in D=5 {Delay D} {Send P D} end end
   case S of '|'(1:H 2:T) then H=Z+Z else skip end
end
