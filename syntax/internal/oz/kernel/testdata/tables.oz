declare D = {NewDictionary}
D.k := 1
{Show D.k := 2}
