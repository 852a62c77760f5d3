package kernel

import (
	"regexp"
	"strings"
	"sync"

	"paso/syntax/ast"
	"paso/syntax/internal/oz/phrase"
	"paso/syntax/internal/scan"
	"paso/syntax/words"
)

// The stems of the commonest fresh identifiers.
const (
	valueStem     = "U"
	resultStem    = "R"
	testStem      = "B"
	exceptionStem = "E"
	// topValueStem replaces valueStem in the program's own body. Every procedure is in the scope of those identifiers,
	// and would otherwise have to take the names after theirs.
	topValueStem = "V"
)

// maxDepth bounds the recursion over a tree. The parser bounds nesting, but not the length of a chain of operators.
const maxDepth = 10 * scan.MaxNesting

// A translator appends the statements for the nodes of one program to a sequence.
type translator struct {
	program *ast.Program
	// whole is the body of the program.
	whole *sequence
	// out is the sequence being written, and origin the part of the program being translated.
	out    *sequence
	origin ast.Span
	depth  int
	// variables holds the identifiers that the program declares, and globals those that it does not.
	variables map[slot]*identifier
	globals   map[string]*identifier
}

// A slot is the place of a declared name.
type slot struct {
	scope *ast.Scope
	index int
}

func newTranslator(p *ast.Program) *translator {
	whole := newBody(p.Body.Where().Span)
	return &translator{
		program: p, whole: whole, out: whole, origin: whole.origin,
		variables: map[slot]*identifier{}, globals: map[string]*identifier{},
	}
}

// enter makes a node the origin of the statements that follow, and returns the function that undoes this.
func (t *translator) enter(n ast.Node) (leave func()) {
	outer := t.origin
	if !ast.IsInvented(n) {
		t.origin = n.Where().Span
	}
	if t.depth++; t.depth > maxDepth {
		failTooDeep(t.program.File, t.origin)
	}
	return func() { t.origin, t.depth = outer, t.depth-1 }
}

func failTooDeep(src *ast.Source, at ast.Span) {
	scan.FailLimit(src, firstLine(src, at), words.New("translation.too-deep"), words.New("translation.leave-out"))
}

// identifierName matches the names that a program can write. Lowering gives other names to parameters that are
// patterns.
var identifierName = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile("^(\\p{Lu}[\\pL\\pN\\pM_]*|`([^`\\\\]|\\\\.)*`)$")
})

// variable returns the identifier of a declared name.
func (t *translator) variable(scope *ast.Scope, index int) *identifier {
	at := slot{scope, index}
	if t.variables[at] == nil {
		switch name := scope.Names[index]; {
		case identifierName().MatchString(name):
			t.variables[at] = &identifier{name: name}
		case name == phrase.ResultName:
			t.variables[at] = &identifier{stem: resultStem}
		case name == phrase.Collect:
			t.variables[at] = &identifier{stem: "Collect"}
		default:
			t.variables[at] = &identifier{stem: "A"}
		}
	}
	return t.variables[at]
}

func (t *translator) variablesOf(scope *ast.Scope) []*identifier {
	identifiers := make([]*identifier, len(scope.Names))
	for i := range identifiers {
		identifiers[i] = t.variable(scope, i)
	}
	return identifiers
}

// use returns the identifier that a name refers to.
func (t *translator) use(n *ast.Name) *identifier {
	if n.Scope == nil || n.Scope.Owner == nil {
		return t.global(n.Text)
	}
	return t.variable(n.Scope, n.Slot)
}

func (t *translator) global(name string) *identifier {
	if t.globals[name] == nil {
		t.globals[name] = &identifier{name: name}
	}
	return t.globals[name]
}

// fresh returns a new identifier, which the current body declares.
func (t *translator) fresh(stem string) *identifier { return t.declare(&identifier{stem: stem}) }

// declare has the current body declare a fresh identifier.
func (t *translator) declare(id *identifier) *identifier {
	if id.stem == valueStem && t.out.head == t.whole {
		id.stem = topValueStem
	}
	t.out.head.fresh = append(t.out.head.fresh, id)
	return id
}

// add appends a statement that has some clauses.
func (t *translator) add(clauses ...clause) {
	t.out.statements = append(t.out.statements, statement{origin: t.origin, clauses: clauses})
}

// line appends a statement of one line. The arguments are those of fill.
func (t *translator) line(template string, words ...word) {
	t.add(clause{line: fill(template, words...)})
}

// named returns a fresh identifier that is bound to a value or to the result of an operator.
func (t *translator) named(stem, template string, words ...word) *identifier {
	id := t.fresh(stem)
	t.line("%=%", id, fill(template, words...))
	return id
}

// library appends a call of a library procedure, whose name is like "Exchange" or "List.toRecord".
func (t *translator) library(name string, args ...*identifier) {
	t.line("{%%}", t.libraryName(name), spaced(args))
}

func (t *translator) libraryName(name string) word {
	module, _, _ := strings.Cut(name, ".")
	return fill("%%", t.global(module), text(name[len(module):]))
}

// libraryResult calls a library function, and returns a fresh identifier for the result.
func (t *translator) libraryResult(stem, name string, args ...*identifier) *identifier {
	result := t.fresh(stem)
	t.library(name, append(args, result)...)
	return result
}

// within runs write with another sequence as the output. write may move on to a sequence nested in that one.
func (t *translator) within(s *sequence, write func()) *sequence {
	outer := t.out
	t.out = s
	write()
	t.out = outer
	return s
}

// body returns a new body with the statements that write appends.
func (t *translator) body(write func()) *sequence { return t.within(newBody(t.origin), write) }

// bodyOf returns a new body with the translation of a node.
func (t *translator) bodyOf(n ast.Node, result *identifier) *sequence {
	defer t.enter(n)()
	return t.body(func() { t.translate(n, result) })
}

// openLocal appends a local, unless there is nothing to declare, and moves the output into it.
func (t *translator) openLocal(identifiers ...*identifier) {
	if len(identifiers) == 0 {
		return
	}
	inner := &sequence{origin: t.origin, head: t.out.head}
	local := statement{origin: t.origin, clauses: []clause{{declarations(identifiers), inner}}, isLocal: true}
	t.out.statements, t.out = append(t.out.statements, local), inner
}

func (t *translator) addIf(test *identifier, then, otherwise *sequence) {
	t.add(clause{fill("if % then", test), then}, clause{fill("else"), otherwise})
}

func (t *translator) addCase(subject *identifier, pattern word, then, otherwise *sequence) {
	t.add(clause{fill("case % of % then", subject, pattern), then}, clause{fill("else"), otherwise})
}

func (t *translator) addTry(body *sequence, caught *identifier, handler *sequence) {
	t.add(clause{fill("try"), body}, clause{fill("catch % then", declaration{caught}), handler})
}

func (t *translator) addProcedure(name *identifier, params []*identifier, body *sequence) {
	t.add(clause{fill("%=proc {$%}", name, spaced(declarations(params))), body})
}

// skip returns a body that does nothing.
func (t *translator) skip() *sequence { return newBody(t.origin) }

// openIf appends an if, and moves the output into its then.
func (t *translator) openIf(test *identifier, otherwise *sequence) {
	then := newBody(t.origin)
	t.addIf(test, then, otherwise)
	t.out = then
}

// openCase appends a case, and moves the output into its then.
func (t *translator) openCase(subject *identifier, pattern word, otherwise *sequence) {
	then := newBody(t.origin)
	t.addCase(subject, pattern, then, otherwise)
	t.out = then
}
