package book

import (
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"paso/machine/internal/store"
	"paso/machine/internal/view"
	"paso/syntax/ast"
)

// The variables of an identifier R are r, r2, r3 and so on. A name depends only on the program's text and on the
// variable's Ordinal, so it takes no search, and is the same on every replay.

// names holds the series of names of each identifier that a program declares.
type names struct{ series map[string]*series }

// A series is the names of the variables of one identifier.
type series struct {
	stem string
	// skipped holds, in order, the numbers whose names mean something else. The number 1 stands for the stem alone.
	skipped []int64
}

func newNames(o *view.Observer) *names {
	identifiers, atoms := vocabulary(o.Program().Body)
	taken := map[string]bool{"nil": true, "true": true, "false": true, "unit": true}
	for _, atom := range atoms {
		taken[atom] = true
	}
	for _, identifier := range freeIdentifiers(o, o.Program().Body) {
		if !slices.Contains(identifiers, identifier) { // otherwise the library's variable is the first of the series
			taken[libraryName(identifier)] = true
		}
	}
	n, byStem := &names{series: map[string]*series{}}, map[string]*series{}
	for _, identifier := range identifiers {
		stem := strings.ToLower(identifier)
		if byStem[stem] != nil { // XS and Xs differ only in case
			first, size := utf8.DecodeRuneInString(identifier)
			stem = string(unicode.ToLower(first)) + identifier[size:]
		}
		n.series[identifier] = &series{stem: stem}
		byStem[stem] = n.series[identifier]
	}
	for name := range taken {
		if s := byStem[name]; s != nil {
			s.skipped = append(s.skipped, 1)
		}
	}
	for stem := range byStem {
		taken[stem] = true
	}
	for name := range taken {
		if stem, number := split(name); number > 1 && byStem[stem] != nil && byStem[stem].numbered(number) == name {
			byStem[stem].skipped = append(byStem[stem].skipped, number)
		}
	}
	for _, s := range byStem {
		slices.Sort(s.skipped)
	}
	return n
}

// vocabulary returns the identifiers that a program declares, Xs before XS, and the atoms that it writes.
func vocabulary(program ast.Node) (identifiers, atoms []string) {
	identifiers = []string{"S", "X"} // the machine gives these names to what the library makes
	add := func(c ast.Constant) {
		if atom, ok := c.(ast.Atom); ok {
			atoms = append(atoms, string(atom))
		}
	}
	for roots := []ast.Node{program}; len(roots) > 0; roots = roots[1:] {
		for n := range ast.Walk(roots[0]) {
			roots = append(roots, ast.Patterns(n)...)
			switch n := n.(type) {
			case *ast.Literal:
				add(n.Value)
			case *ast.Record:
				atoms = append(atoms, n.Label)
				for _, field := range n.Fields {
					add(field.Feature)
				}
			case *ast.Local:
				identifiers = append(identifiers, n.Scope.Names...)
			case *ast.Func:
				identifiers = append(identifiers, n.Params.Names...)
			case *ast.Block:
				identifiers = append(identifiers, n.Scope.Names...)
			case *ast.Name: // a pattern's
				if n.Scope != nil && n.Scope.Owner != nil {
					identifiers = append(identifiers, n.Text)
				}
			}
		}
	}
	slices.Sort(identifiers)
	slices.Reverse(identifiers)
	return slices.Compact(identifiers), atoms
}

// split takes apart a name that may be numbered. The number is 0 if the name ends in none.
func split(name string) (stem string, number int64) {
	stem = strings.TrimRight(name, "0123456789")
	number, _ = strconv.ParseInt(name[len(stem):], 10, 64)
	return strings.TrimSuffix(stem, "_"), number
}

// numbered returns the stem with a number. The second variable of U1 is u1_2, since u12 belongs to U.
func (s *series) numbered(number int64) string {
	switch {
	case number == 1:
		return s.stem
	case strings.ContainsAny(s.stem[len(s.stem)-1:], "0123456789_"):
		return s.stem + "_" + strconv.FormatInt(number, 10)
	}
	return s.stem + strconv.FormatInt(number, 10)
}

// number returns the number in the name of the variable with an Ordinal.
func (s *series) number(ordinal int64) int64 {
	for _, skipped := range s.skipped {
		if skipped <= ordinal {
			ordinal++
		}
	}
	return ordinal
}

func libraryName(identifier string) string { return strings.ToLower(identifier) }

// of returns the name of a variable that has a Spelling.
func (n *names) of(x *store.Variable) string {
	if x.Born == 0 {
		return libraryName(x.Spelling.Name)
	}
	s := n.series[x.Spelling.Name]
	if s == nil { // the variable is named after one of the library's
		s = &series{stem: strings.ToLower(x.Spelling.Name)}
	}
	return s.numbered(s.number(x.Spelling.Ordinal))
}

// ordinal returns the Ordinal of the variable with a name, or 0 if the name is not of this series.
func (s *series) ordinal(name string) int64 {
	_, number := split(name)
	if name == s.stem {
		number = 1
	}
	before, isSkipped := slices.BinarySearch(s.skipped, number)
	if isSkipped || number == 0 || s.numbered(number) != name {
		return 0
	}
	return number - int64(before)
}

// mentions holds the variables whose names have been written in this state, since those are the ones asked about.
type mentions map[string]*store.Variable

func (s *State) mentions() mentions {
	return view.OncePerState(s.observer, func(*view.Observer) mentions { return mentions{} })
}

func (s *State) name(x *store.Variable) string {
	name := s.names.of(x)
	s.mentions()[name] = x
	return name
}

// named returns the variable with a name, or nil.
func (s *State) named(name string) *store.Variable {
	if x := s.mentions()[name]; x != nil {
		return x
	}
	all := s.observer.BookStore().Variables
	for identifier, series := range s.names.series {
		if ordinal := series.ordinal(name); ordinal > 0 {
			isMeant := func(x *store.Variable) bool {
				return x.Spelling.Ordinal == ordinal && x.Spelling.Name == identifier
			}
			if i := slices.IndexFunc(all, isMeant); i >= 0 {
				return all[i]
			}
		}
	}
	return nil
}
