declare A = {NewLock} B = {NewLock} Done
thread lock A then {Delay 1} lock B then Done = unit end end end
thread lock B then {Delay 1} lock A then skip end end end
{Wait Done}
