package phrase

// A Declaration is a name that the part between "local" or "declare" and "in" introduces.
type Declaration struct {
	Name string
	// IsProcedure means that a proc or a fun defines the name.
	IsProcedure bool
}

// A collector gathers the names that a declaration part declares.
type collector struct {
	declared []Declaration
	index    map[string]int
	// hidden counts, for each name, the nested locals that declare it. Such a name is not visible outside them.
	hidden map[string]int
}

// DeclaredBy returns the names that a declaration part declares, each once, in the order of the text.
func DeclaredBy(phrases []Phrase) []Declaration {
	c := collector{index: map[string]int{}, hidden: map[string]int{}}
	for _, n := range phrases {
		c.statement(n)
	}
	return c.declared
}

func (c *collector) statement(n Phrase) {
	switch n := n.(type) {
	case *Variable:
		c.add(n, false)
	case *Chain:
		if n.Level == Unifying {
			c.pattern(n.Operands[0])
		}
	case *Procedure:
		c.add(n.Name, true)
	case *Class:
		c.add(n.Name, false)
	case *Functor:
		c.add(n.Name, false)
	case *Body:
		for _, d := range n.Declared {
			c.hidden[d.Name]++
		}
		for _, inner := range n.Phrases {
			c.statement(inner)
		}
		for _, d := range n.Declared {
			c.hidden[d.Name]--
		}
	}
}

func (c *collector) pattern(n Phrase) {
	c.add(n, false)
	parts := Subterms(n)
	if equation, ok := n.(*Chain); ok && equation.Level == Unifying {
		parts = equation.Operands
	}
	for _, part := range parts {
		c.pattern(part)
	}
}

// add declares n if n is a variable, unless it is escaped, hidden or self.
func (c *collector) add(n Phrase, isProcedure bool) {
	v, ok := n.(*Variable)
	if !ok || v.Escaped || v.Name == Self || c.hidden[v.Name] > 0 {
		return
	}
	if i, met := c.index[v.Name]; met {
		c.declared[i].IsProcedure = c.declared[i].IsProcedure || isProcedure
		return
	}
	c.index[v.Name] = len(c.declared)
	c.declared = append(c.declared, Declaration{v.Name, isProcedure})
}

// PatternVariables returns the names that a pattern binds.
func PatternVariables(n Phrase) []Declaration {
	c := collector{index: map[string]int{}}
	c.pattern(n)
	return c.declared
}

// NamesOf returns the names of some declarations.
func NamesOf(declared []Declaration) (names []string) {
	for _, d := range declared {
		names = append(names, d.Name)
	}
	return names
}
