declare
fun lazy {From N} N|{From N+1} end
X = thread {From 1}.2.1 end
{Wait X} {Show X}
