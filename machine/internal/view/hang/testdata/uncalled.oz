declare Ready
proc {Signal} Ready = unit end
{Wait Ready}
