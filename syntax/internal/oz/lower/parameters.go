package lower

import (
	"slices"
	"strconv"
	"strings"

	"paso/syntax/ast"
	"paso/syntax/diag"
	"paso/syntax/internal/oz/phrase"
	"paso/syntax/internal/scan"
	"paso/syntax/words"
)

// A parameters collects the parameters of a procedure or a method, or the variables of a loop. A parameter that is a
// pattern gets its own text as its name, and is matched before the body runs.
type parameters struct {
	*lowerer
	scope ast.Scope
	// taken counts how many parameters have asked for each name.
	taken    map[string]int
	patterns []namedPattern
}

type namedPattern struct {
	name    string
	pattern phrase.Phrase
}

func (l *lowerer) newParameters(keyword string) *parameters {
	return &parameters{lowerer: l, scope: ast.Scope{Keyword: keyword}, taken: map[string]int{}}
}

// hasResult reports whether a parameter is "$", which makes the body an expression.
func (p *parameters) hasResult() bool { return p.taken[phrase.ResultName] > 0 }

func (p *parameters) add(n phrase.Phrase) {
	switch n := n.(type) {
	case *phrase.Wildcard:
		p.scope.Names = append(p.scope.Names, "_")
	case *phrase.Dollar:
		if p.hasResult() {
			p.fail(n, words.New("oz.two-dollars"), scan.NoHint)
		}
		if p.scope.Keyword == "fun" || p.scope.Keyword == "for" {
			p.fail(n, words.New("oz.stray-dollar"), words.New("oz.dollar"))
		}
		p.named(phrase.ResultName)
	case *phrase.Variable:
		if !n.Escaped && n.Name != phrase.Self && p.taken[n.Name] == 0 {
			p.named(n.Name)
		} else { // as in any pattern, a repeated variable must have the same value each time
			p.matched(&phrase.Variable{Place: n.Place, Name: n.Name, Escaped: true})
		}
	default:
		p.matched(n)
	}
}

// longestName bounds the text that names a pattern. Equal names are told apart by trailing spaces, up to mostSpaces of
// them, and then by a number.
const (
	longestName = 200
	mostSpaces  = 16
)

// matched adds a parameter that is a pattern.
func (p *parameters) matched(pattern phrase.Phrase) {
	text := strings.Join(strings.Fields(diag.Elide(p.source.Slice(pattern.Where().Span), longestName)), " ")
	if _, isVariable := pattern.(*phrase.Variable); isVariable && text[0] != '!' {
		text += " " // so that the parameter does not hide the variable itself
	}
	name := p.named(text)
	p.patterns = append(p.patterns, namedPattern{name, pattern})
}

// named adds a parameter whose name is text, made unique.
func (p *parameters) named(text string) string {
	name := text + strings.Repeat(" ", min(p.taken[text], mostSpaces))
	if p.taken[text] > mostSpaces {
		name += strconv.Itoa(p.taken[text])
	}
	p.taken[text]++
	p.scope.Names = append(p.scope.Names, name)
	return name
}

// around returns the node that inner makes, inside a Match for each parameter that is a pattern. The caller has entered
// the parameters' scope.
func (p *parameters) around(inner func() ast.Node) ast.Node {
	arms := make([]*ast.Arm, len(p.patterns))
	for i, named := range p.patterns {
		arms[i] = &ast.Arm{Pattern: p.pattern(named.pattern), Scope: ast.Scope{Keyword: p.scope.Keyword}}
		defer p.enter(phrase.PatternVariables(named.pattern))()
	}
	n := inner()
	for i, arm := range slices.Backward(arms) {
		arm.Body = n
		subject := inventedName(p.patterns[i].name, arm.Pattern.Where().Span.Start)
		subject.Purpose = arm.Pattern.Where().Purpose
		n = &ast.Match{Extent: *n.Where(), Subject: subject, Arms: []*ast.Arm{arm}}
	}
	return n
}

// routineBody lowers the body of a procedure or a method. The caller has entered the parameters' scope.
func (p *parameters) routineBody(n *phrase.Body) ast.Node {
	outer := p.routine
	p.routine = p.scope.Keyword
	defer func() { p.routine = outer }()
	return p.around(func() ast.Node {
		switch {
		case p.scope.Keyword == "fun":
			return p.body(n, result)
		case p.hasResult():
			value := p.body(n, result)
			target := inventedName(phrase.ResultName, value.Where().Span.Start)
			return &ast.Bind{Extent: *value.Where(), Target: target, Value: value}
		}
		return p.body(n, statement)
	})
}

func declarationsOf(names []string) (declared []phrase.Declaration) {
	for _, name := range names {
		declared = append(declared, phrase.Declaration{Name: name})
	}
	return declared
}
