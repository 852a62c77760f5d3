declare
proc {NewAccount Start ?Deposit ?Withdraw}
   Balance = {NewCell Start}
in
   proc {Deposit Amount} Balance := @Balance + Amount end
   fun {Withdraw Amount}
      if Amount > @Balance then refused
      else Balance := @Balance - Amount  ok(@Balance)
      end
   end
end
Pay Take
{NewAccount 10 Pay Take}
{Pay 5}
{Browse {Take 20}#{Take 12}}
