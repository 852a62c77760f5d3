package trace

import (
	"fmt"
	"regexp"
	"strings"
	"testing"
	"unicode/utf8"

	"pgregory.net/rapid"

	"paso/machine"
	"paso/syntax/ast"
	"paso/trace/testdata/fixture"
)

// awkward holds grammars whose values need parentheses where their expressions did not.
var awkward = []grammar{
	{file: "a.oz", rules: map[string][]string{
		"program": {"local H T N R in set H = 1|_ set T = [2] set N = 3 set R = f(R)|a [<e> <e> <e>] end"},
		"e": {
			"H",
			"T",
			"N",
			"R",
			"<e>|<e>",
			"(<e>)|(<e>)",
			"f((<e>))",
			"g(a:(<e>) b:<e>)",
			".H.1",
			".(<e>).1",
			"[<e> <e>]",
			"(<e>) % (\n",
		},
	}},
	{file: "a.lis", rules: map[string][]string{
		"program": {
			"n = -3; o = {a: n}; x = <e>; if (<e>) < <e> { (x = <e>; y = 1); z = <e>; } else { skip " +
				"}; case { <e> < 0 : { x = <e> } true : { skip } }",
		},
		"e": {
			"n",
			"2",
			"(<e>)-(<e>)",
			"-(<e>)",
			"(<e>) * n",
			"o.a",
			"len(toStr(<e>))",
			"(n<0?<e>:<e>)",
			"n-n",
			"(n = 4, <e>)",
		},
	}},
	{file: "a.pares", rules: map[string][]string{
		"program": {
			"let val n = ~3 val f = fn x => x val r = {a = n} in (<e>, <e>) end",
			"let val n = ~3 val f = fn x => x val r = {a = n} val op + = fn (a, b) => a - b in (<e>, <e>) end",
		},
		"e": {
			"n",
			"2",
			"f(<e>)",
			"f n",
			"(<e>) + (<e>)",
			"n-n",
			"(* ( *) (<e>)*n",
			"r.a",
			"~(<e>)",
			"(f f) n",
			"(if(n < 0)then(<e>)else 1)",
			"(fn y => y) (<e>)",
		},
	}},
}

// unreadable matches what is shown of values that have no literal, and the marks of variables and cycles.
var unreadable = []struct {
	shown *regexp.Regexp
	read  string
}{
	{regexp.MustCompile(`□|<(Cell|Port)>|<(fun|proc|meth|fn)\b[^>]*>|\b_\d+`), "Hole"},
	{regexp.MustCompile(`#\d+|R\d+=|/\d+`), ""},
	{regexp.MustCompile(`\(fn\)`), "Hole"},
	{regexp.MustCompile(`\bfn([,)}]|$)`), "Hole$1"},
	{regexp.MustCompile(`([ >]|^)\((ok|\d+|[ ()])*\)`), "${1}Hole"},
}

// kind says what a node is, apart from its parts.
func kind(n ast.Node) string {
	text := fmt.Sprintf("%T/%d", n, len(ast.Children(n)))
	switch n := n.(type) {
	case *ast.Prim:
		return text + n.Primitive.Name
	case *ast.Record:
		return text + n.Label
	case *ast.Name:
		return text + n.Text
	case *ast.Literal:
		return fmt.Sprint(text, n.Value)
	}
	return text
}

// parts is ast.Children, for which a bar that ends another is that one's last part.
func parts(n ast.Node, count int) []ast.Node {
	all := ast.Children(n)
	if list, ok := n.(*ast.List); ok && list.Tail != nil && len(all) > count && count > 0 {
		return append(all[:count-1:count-1], &ast.List{Items: list.Items[count-1:], Tail: list.Tail})
	}
	return all
}

func sameTree(a, b ast.Node) bool {
	if kind(a) != kind(b) {
		return false
	}
	for i, part := range ast.Children(a) {
		if !sameTree(part, ast.Children(b)[i]) {
			return false
		}
	}
	return true
}

func isValue(n ast.Node) bool {
	for part := range ast.Walk(n) {
		switch part.(type) {
		case *ast.Literal, *ast.Name, *ast.Fresh, *ast.Record, *ast.List:
		default:
			return false
		}
	}
	return true
}

// checkReadsBack holds a text to a node: it parses to the same construct, each part as it was or now a value.
func checkReadsBack(t *rapid.T, s *Session, text string, n ast.Node) {
	if strings.HasPrefix(text, "{$") {
		return // the library's call of a procedure with no name has no text in the program
	}
	typed := text
	for _, u := range unreadable {
		if s.doc.Language.Name == "obliq" || !strings.Contains(u.shown.String(), "ok") {
			typed = u.shown.ReplaceAllString(typed, u.read)
		}
	}
	back, err := s.doc.Language.ParseExpression(typed, s.program)
	if err != nil {
		t.Fatalf("step %d shows %s, which does not parse: %v", s.time.Steps(), text, err)
	}
	if negation, ok := n.(*ast.Prim); ok && negation.Primitive.Op == ast.Negate && s.doc.Language.Name == "lis" &&
		isValue(back.Body) {
		return // LIS reads the negation of a number as a number
	}
	if _, isBind := back.Body.(*ast.Bind); isBind && kind(n) == "*ast.Prim/2=" {
		return // Oz reads an equation with a variable on one side as what binds that
	}
	want := ast.Children(n)
	got := parts(back.Body, len(want))
	_, isList := n.(*ast.List)
	if len(got) != len(want) || !isList && kind(back.Body) != kind(n) {
		t.Fatalf("step %d shows %s, which is %s and not %s", s.time.Steps(), text, kind(back.Body), kind(n))
	}
	for i := range want {
		if !sameTree(got[i], want[i]) && !isValue(got[i]) {
			t.Fatalf("step %d shows %s, whose part %d is neither as written nor a value", s.time.Steps(), text, i+1)
		}
	}
}

var quotedText = regexp.MustCompile(`"[^"]*"`)

func checkCut(t fixture.T, text string, width int) {
	var open []rune
	for _, r := range quotedText.ReplaceAllString(text, "") {
		if i := strings.IndexRune("([{", r); i >= 0 {
			open = append(open, rune(")]}"[i]))
		} else if strings.ContainsRune(")]}", r) {
			if len(open) == 0 || last(open) != r {
				t.Fatalf("%s closes what it has not opened", text)
			}
			open = open[:len(open)-1]
		}
	}
	if len(open) > 0 || utf8.RuneCountInString(text) > width {
		t.Fatalf("%s is left open, or is wider than %d", text, width)
	}
}

// standsAlone reports whether a node's text is an expression or a command, which can be parsed.
func standsAlone(n ast.Node) bool {
	switch n.(type) {
	case *ast.Prim, *ast.Record, *ast.List, *ast.Select, *ast.Call, *ast.Invoke, *ast.Update, *ast.Let, *ast.Iterate:
		return true
	}
	return false
}

func TestWhatIsShownReadsBack(t *testing.T) {
	t.Parallel()
	const uncut, steps = 10_000, 60
	for _, g := range append(awkward, grammars...) {
		t.Run(g.file, rapid.MakeCheck(func(t *rapid.T) {
			s := open(t, g.file, g.expand(t, "program", 3), machine.Limits{Steps: steps})
			m, width := s.Machine(), rapid.IntRange(1, 60).Draw(t, "width")
			singleSteps(s, func() {
				checkCut(t, m.Expression(width), width)
				for _, frame := range m.Frames(0, 2, width) {
					checkCut(t, frame.Text, width)
				}
				for _, row := range m.Bindings(machine.View{Rows: 8, Width: width + 8}) {
					checkCut(t, row.Value, uncut)
				}
				top := m.Frames(0, 1, uncut)
				isOperand := len(top) > 0 && strings.Contains(top[0].Text, "□") && !top[0].IsCall &&
					!strings.HasPrefix(top[0].Text, "□ then")
				if isOperand && standsAlone(top[0].Node) {
					checkReadsBack(t, s, top[0].Text, top[0].Node)
				}
				if !m.Done() && !m.Standing().HasEnded() && standsAlone(m.Focus()) && (len(top) == 0 || isOperand) {
					checkReadsBack(t, s, m.Expression(uncut), m.Focus())
				}
			})
		}))
	}
}

func TestAValueReadsBackAsTheSameValue(t *testing.T) {
	terms := grammar{rules: map[string][]string{
		"t": {
			"a",
			"~1",
			"2.5",
			"'b c'",
			"nil",
			"(<t>)|<t>",
			"[<t> <t>]",
			"f(<t>)",
			"g(x:<t> 3:<t> y:<t>)",
			"'('(<t> <t>)",
		},
	}}
	rapid.Check(t, func(t *rapid.T) {
		term := terms.expand(t, "t", 4)
		s := open(t, "a.oz", "local X in set X = "+term+" X end", machine.Limits{})
		do(t, s, "goto end")
		shown := s.Machine().Expression(100_000)
		if same := do(t, s, "print =={X "+shown+"}"); same != "true" {
			t.Fatalf("%s is shown as %s", term, shown)
		}
		width := rapid.IntRange(1, 60).Draw(t, "width")
		if cut := s.Machine().Expression(width); !strings.Contains(cut, "'") {
			checkCut(t, cut, width)
		}
	})
}

func TestWholeSubtermsAreLeftOut(t *testing.T) {
	const row = "local P in set P = point(x:1000 y:2000 z:3000) row(P P P P +{1 2}) end"
	for _, test := range []struct {
		file, source, stop string
		width              int
		want               string
	}{
		{"a.oz", row, "+{1 2}", 40, "row(… point(x:1000 y:2000 z:3000) □)"},
		{"a.oz", row, "+{1 2}", 18, "row(… point(…) □)"},
		{"a.oz", "nodo(clave:5 izq:nodo(clave:2 izq:hoja der:hoja) der:+{1 2})", "+{1 2}", 32,
			"nodo(clave:5 izq:nodo(…) der:□)"},
		{"a.oz", "nodo(clave:5 izq:nodo(clave:2 izq:hoja der:hoja) der:+{1 2})", "+{1 2}", 14, "nodo(… der:□)"},
		{"a.oz", "if <{1 2} then nodo(clave:1 izq:hoja) else nodo(clave:2 izq:hoja) end", "<{1 2}", 36,
			"if □ then nodo(…) else nodo(…) end"},
		{"a.oz", "local H in set H = 1|_ H|+{1 2} end", "+{1 2}", 40, "(1|_)|□"},
		{"a.oz", "local H in set H = 1|2|_ .H.+{1 0} end", "+{1 0}", 40, ".(1|2|_).□"},
		{"a.lis", "n := -3; x := (1 + n)-(n * 2)", "n * 2", 40, "-2-□"},
		{"a.pares", "let val op + = fn p => 1 in 2 + 3 * 4 end", "3 * 4", 40, "(2, □)"},
	} {
		s := open(t, test.file, test.source, machine.Limits{})
		do(t, s, fmt.Sprintf("break %q", test.stop), "continue")
		if got := s.Machine().Frames(0, 1, test.width)[0].Text; got != test.want {
			t.Errorf("%s\nat width %d shows %s, want %s", test.source, test.width, got, test.want)
		}
	}
}

func last[T any](items []T) T { return items[len(items)-1] }
