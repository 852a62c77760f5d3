declare
proc {Serve S}
   case S of divide(A B R)|Sr then
      R = A div B
      {Serve Sr}
   end
end
S P = {NewPort S}
thread {Serve S} end
{Browse thread 1 + {Send P divide(1 0 $)} end}
