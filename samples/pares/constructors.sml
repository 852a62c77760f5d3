fun num n = ConstExp (Entera n)
fun call f x = ApExp (IdExp f, x)
val less = call "-" (ParExp (IdExp "n", num 1))
fun parity base other =
  AbsExp [(ConstPat (Entera 0), ConstExp (Booleana base)),
          (IdPat "n", call other less)]
val prog =
  LetExp (ValDecl (Recursiva,
                   ParPat (IdPat "even", IdPat "odd"),
                   ParExp (parity true "odd", parity false "even")),
          call "even" (num 3));
evalProg prog;
