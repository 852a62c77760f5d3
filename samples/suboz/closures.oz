local Adder Add3 Add20 in
  fun{Adder K}
    fun{$ N} +{N K} end
  end
  set Add3 = {Adder 3}
  set Add20 = {Adder 20}
  {Add3 {Add20 100}}
end
