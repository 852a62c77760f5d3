package kernel

import (
	"strings"

	"paso/syntax/ast"
	"paso/syntax/internal/oz/predefined"
	"paso/syntax/internal/scan"
)

// A nameKeeper finds out which of the program's own names the translation can keep.
type nameKeeper struct {
	source *ast.Source
	// visible holds the declarations in scope by name, innermost last.
	visible map[string][]*identifier
	// written holds, in lower case, the program's atoms and the names that the translation keeps.
	written map[string]bool
	depth   int
}

// keepNames completes every sequence of a translation, and returns the names that fresh identifiers must avoid.
//
// An identifier keeps its name unless it would hide an identifier that is used in its scope, in which case it becomes
// fresh. That happens to the inner X of X=local X in … end, and to a program's own Exchange around Old=C:=New.
func keepNames(whole *sequence, source *ast.Source) map[string]bool {
	k := nameKeeper{source: source, visible: map[string][]*identifier{}, written: map[string]bool{}}
	for _, token := range source.Tokens {
		if token.Class == ast.Symbol {
			k.written[strings.ToLower(source.Slice(token.Span))] = true
		}
	}
	k.sequence(whole)
	return k.written
}

func (k *nameKeeper) sequence(s *sequence) {
	if k.depth++; k.depth > scan.MaxNesting {
		failTooDeep(k.source, s.origin)
	}
	s.complete()
	for _, st := range s.statements {
		for _, c := range st.clauses {
			k.clause(c)
		}
	}
	k.depth--
}

func (k *nameKeeper) clause(c clause) {
	for _, w := range c.line {
		if id, ok := w.(*identifier); ok && id.stem == "" {
			k.uncover(id)
		}
	}
	if c.body == nil {
		return
	}
	declared := c.declared()
	for _, id := range declared {
		if id.stem == "" {
			k.written[strings.ToLower(id.name)], k.visible[id.name] = true, append(k.visible[id.name], id)
		}
	}
	k.sequence(c.body)
	for _, id := range declared {
		if id.stem == "" {
			k.visible[id.name] = k.visible[id.name][:len(k.visible[id.name])-1]
		}
	}
}

// uncover makes fresh each identifier that hides a used one.
func (k *nameKeeper) uncover(used *identifier) {
	visible := k.visible[used.name]
	for len(visible) > 0 && visible[len(visible)-1] != used {
		hiding := visible[len(visible)-1]
		hiding.stem, visible = hiding.name, visible[:len(visible)-1]
		if strings.HasPrefix(hiding.stem, "`") { // a quoted name cannot take a suffix
			hiding.stem = valueStem
		}
	}
	k.written[strings.ToLower(used.name)], k.visible[used.name] = true, visible
}

// A nameSupply spells fresh identifiers as U, UA, UB and so on. A name is used again once its scope has ended.
//
// The book names a store variable by its identifier in lower case, and numbers those after the first. So a fresh name
// adds letters and not digits, and differs from the program's names and atoms in more than case.
type nameSupply struct {
	// taken holds, in lower case, the program's names and atoms, and the fresh names in scope.
	taken map[string]bool
	// next holds, by stem, the number of the first suffix that may be free.
	next map[string]int
}

// spell names the fresh identifiers among some that are being declared. It returns the function that ends their scope.
func (s nameSupply) spell(declared []*identifier) (release func()) {
	before := map[string]int{}
	for _, id := range declared {
		if id.stem == "" {
			continue
		}
		if _, met := before[id.stem]; !met {
			before[id.stem] = s.next[id.stem]
		}
		id.name = s.take(id.stem)
	}
	return func() {
		for _, id := range declared {
			if id.stem != "" {
				delete(s.taken, strings.ToLower(id.name))
				s.next[id.stem] = before[id.stem]
			}
		}
	}
}

func (s nameSupply) take(stem string) string {
	for {
		name := stem + suffix(s.next[stem])
		s.next[stem]++
		if key := strings.ToLower(name); !s.taken[key] && !predefined.Has(name) {
			s.taken[key] = true
			return name
		}
	}
}

// suffix counts in letters: "" for 0, then A to Z, then AA.
func suffix(number int) string {
	const letters = "ABCDEFGHIJKLMNOPQRSTUVWXYZ"
	if number == 0 {
		return ""
	}
	return suffix((number-1)/len(letters)) + string(letters[(number-1)%len(letters)])
}
