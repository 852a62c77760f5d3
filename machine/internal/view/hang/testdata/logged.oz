declare S Log = {NewPort S} X Go
thread {ForAll S Show} end
thread {Wait Go} {Send Log about(X)} end
thread if {IsDet Go} then X = 1 end end
{Wait X}
