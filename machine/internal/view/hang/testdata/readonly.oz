declare
proc {Fill Keep ?X} if Keep then X = 1 end end
fun {Promise} X in thread {Fill false X} end !!X end
{Wait {Promise}}
