local Mine Yours Item Qty in
  set Mine = order(item:tea qty:Qty)
  set Yours = order(item:Item qty:3)
  set Mine = Yours
  [Item Qty]
end
