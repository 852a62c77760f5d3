declare L = {NewLock} Go Done
proc {Start Ready ?Signal}
   try
      if Ready then skip else raise early end end
      Signal = unit
   catch early then {Show early} end
end
thread lock L then {Wait Go} end end
thread {Start false Go} end
thread lock L then Done = unit end end
{Wait Done}
