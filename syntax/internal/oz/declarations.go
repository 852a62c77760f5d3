package oz

// A Declaration is a name that the part between "local" or "declare" and "in" introduces.
type declaration struct {
	name string
	// IsProcedure means that a proc or a fun defines the name.
	isProcedure bool
}

// A collector gathers the names that a declaration part declares.
type collector struct {
	declared []declaration
	index    map[string]int
	// hidden counts, for each name, the nested locals that declare it. Such a name is not visible outside them.
	hidden map[string]int
}

// declaredBy returns the names that a declaration part declares, each once, in the order of the text.
func declaredBy(phrases []phrase) []declaration {
	c := collector{index: map[string]int{}, hidden: map[string]int{}}
	for _, n := range phrases {
		c.statement(n)
	}
	return c.declared
}

func (c *collector) statement(n phrase) {
	switch n := n.(type) {
	case *variable:
		c.add(n, false)
	case *chain:
		if n.level == unifying {
			c.pattern(n.operands[0])
		}
	case *procedure:
		c.add(n.name, true)
	case *class:
		c.add(n.name, false)
	case *functor:
		c.add(n.name, false)
	case *body:
		for _, d := range n.declared {
			c.hidden[d.name]++
		}
		for _, inner := range n.phrases {
			c.statement(inner)
		}
		for _, d := range n.declared {
			c.hidden[d.name]--
		}
	}
}

func (c *collector) pattern(n phrase) {
	c.add(n, false)
	parts := subterms(n)
	if equation, ok := n.(*chain); ok && equation.level == unifying {
		parts = equation.operands
	}
	for _, part := range parts {
		c.pattern(part)
	}
}

// add declares n if n is a variable, unless it is escaped, hidden or self.
func (c *collector) add(n phrase, isProcedure bool) {
	v, ok := n.(*variable)
	if !ok || v.escaped || v.name == self || c.hidden[v.name] > 0 {
		return
	}
	if i, met := c.index[v.name]; met {
		c.declared[i].isProcedure = c.declared[i].isProcedure || isProcedure
		return
	}
	c.index[v.name] = len(c.declared)
	c.declared = append(c.declared, declaration{v.name, isProcedure})
}

// patternVariables returns the names that a pattern binds.
func patternVariables(n phrase) []declaration {
	c := collector{index: map[string]int{}}
	c.pattern(n)
	return c.declared
}

// NamesOf returns the names of some declarations.
func namesOf(declared []declaration) (names []string) {
	for _, d := range declared {
		names = append(names, d.name)
	}
	return names
}

func declarationsOf(names []string) (declared []declaration) {
	for _, name := range names {
		declared = append(declared, declaration{name: name})
	}
	return declared
}
