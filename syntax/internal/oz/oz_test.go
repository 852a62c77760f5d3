package oz

import (
	"fmt"
	"strings"
	"testing"
	"unicode/utf8"

	"paso/syntax/ast"
	"paso/syntax/internal/asttest"
	"paso/syntax/internal/resolve"
)

var expressions = [][2]string{
	{`"n"#I+1|T`, `(List (# "n" (+ I 1)) T)`},
	{`~X.1*@C.2.1-A-B`, `(- (- (* (~ (Select X 1)) (Select (Select (@ C) 2) 1)) A) B)`},
	{`[~0x10 010 0b11 & &\n 1. 1.5e~1]`, `(List -16 8 3 32 10 1 0.15)`},
	{`["" 'a\x41\101' f() /* /* */ */ ?X]`, `(List nil aAA f X)`},
	{`A andthen B orelse C`, `(If (If A B false') true' C)`},
	{`Old = C := D := 1`, `(Bind yields Old (:= exchange C (:= exchange D 1)))`},
	{`A.1 := 2 (R.c) := 3 0`, `(Seq (:= A 1 2) (:= (Select R c) 3) 0)`},
	{`[X] = f(_ "a") {F}|T = Y X`, `(Seq (= (List X) (f (Fresh) "a")) (Bind Y (List ahead (value F) T)) X)`},
	{`{F a({G}) b($)}`, `(Outcome (effect F (a (value G)) (b $)))`},
	{`L(a true:b)`, `(Compose L 1' a true b)`},
	{`thread a([{F}] b(1)) end`, `(Spawn yields (a ahead (List ahead (value F)) (b 1)))`},
	{`if A then 1 elseif B then 2 end`, `(If A 1 (If exhaustive B 2))`},
	{`case A of X=f(!Y ...) then X end`, `(Match of (Equation X (f open !Y)) A X)`},
	{
		`fun lazy {$ H|_ _} H|{F} end`,
		`(Func ["H|_" "_"] (Spawn yields lazy (Match of (List H (Fresh)) H|_' (List ahead H (value F)))))`,
	},
	{`proc {$ 0 0 $} 1 end`, `(Func ["0" "0 " "$"] (Match of 0 0' (Match of 0 0 ' (Bind $' 1))))`},
	{
		`local X Y=1 proc {R.p} fail end in X end`,
		`(Local [X Y] (Seq (= Y 1) (Bind (Select R p) (Func [] (= 0' 1'))) X))`,
	},
	{`for I in (1;I<9;I*2) sum:S do {S I} end`, `(Each [S] [I] 1 (< I 9) (* I 2) (effect S I))`},
	{`[X+1 suchthat X in L if X>0]`, `(Each [collect] [X] (If (> X 0) (effect collect' (+ X 1))) L)`},
	{`try {F} catch e then 1 finally skip end`, `(Try of e (value F) 1 (Skip))`},
	{
		`class $ from B attr a:1 meth M(k:X<=2 $) lock a := X B,m(@a) end B,n($) end end`,
		`(MakeClass [M] B a 1 M' k' 1' (Func M["self" "X" "$"] (Seq (Default 2) ` +
			`(Bind $' (Seq (Lock self' (Seq (:= a X self') (asSelf B (m (@ a self')) self'))) (Outcome (asSelf ` +
			`B (n $) self')))))))`,
	},
	{`[X^2 #12 A#3 _7]#4`, `(# (List (# X^2 12) (# A 3) _7) 4)`},
	{`#12.a == (#3)`, `(== (Select #12 a) #3)`},
	{`{P} skip`, `(Seq (effect P) (Skip))`},
	{`{FD.int X} X :: 1`, `(Seq (effect (Select FD int) X) (Missing))`},
}

func TestWhatBlocksDeclare(t *testing.T) {
	for _, c := range [][2]string{
		{"{Show 1} declare A declare B in", "[[] [A] [B]] map[Show:Show]"},
		{"declare a(X [!Y Z])#W = V {Map U} if T then S = 1 end", "[[X Z W]] map[Map:Map]"},
		{"declare local H in H = 1 fun {F} H end end local G = 1 end", "[[F G]] map[]"},
		{"declare fun {Map} {Length 1} end declare {Map _}", "[[Map] []] map[Length:Length]"},
		{
			"functor import System(show:S) R at 'x-oz://system/OS.ozf' export E define {S R.rand} {Show E} end",
			"[[E]] map[R:OS S:System.show]",
		},
		{
			"\\define A\n\\ifdef A\ndeclare X\n\\else\ndeclare Y\n\\endif\n\\switch +a -b\nZ /* trailing\n",
			"[[X Z]] map[]",
		},
	} {
		text, want := c[0], c[1]
		p, blocks := parseOz(t, text)
		var names [][]string
		for _, block := range blocks.Items {
			names = append(names, block.Scope.Names)
		}
		if got := fmt.Sprint(names, p.Initial); got != want || len(p.Globals.Names) != len(p.Initial) {
			t.Errorf("%s\n got %s\nwant %s", text, got, want)
		}
	}
}

func TestNamesCountTheirHops(t *testing.T) {
	for _, c := range [][2]string{
		{"declare X declare Y {Show X}", "Show@2.0 X@1.0"},
		{"declare X case 1 of X(X !X) andthen N = X in N then {X N} end", "X@1.0 N@0.1 X@0.0 N@0.1 X@0.0 N@0.1"},
		{"declare X for X in X break:B while:X do {B X} end", "X@0.0 X@0.0 B@1.0 X@0.0"},
		{
			"declare P class C from P meth M(A<=C) {self M} end meth !P skip end end",
			"P@1.0 M@0.0 C@2.1 self@0.0 M@1.0 P@1.0",
		},
	} {
		text, want := c[0], c[1]
		p, _ := parseOz(t, text)
		var uses []string
		for n := range ast.Walk(p.Body) {
			if match, ok := n.(*ast.Match); ok {
				n = match.Arms[0].Pattern.(*ast.Compose).Values[1].(*ast.Pinned).Name
			}
			if name, ok := n.(*ast.Name); ok && name.Scope != nil {
				uses = append(uses, fmt.Sprintf("%s@%d.%d", name.Text, name.Hops, name.Slot))
			}
		}
		if got := strings.Join(uses, " "); got != want {
			t.Errorf("%s\n got %s\nwant %s", text, got, want)
		}
	}
}

func TestNotation(t *testing.T) {
	for atom, want := range map[string]string{
		"a_B1": "a_B1", "true": "'true'", "unit": "'unit'", "case": "'case'", "ñ'\n\x01\"": `'ñ\'\n\x01"'`, "": "''",
	} {
		if got := Notation.Atom(atom); got != want {
			t.Errorf("%q is written %s, want %s", atom, got, want)
		}
	}
	_, blocks := parseOz(t, "declare Fact = fun {$ N} N end")
	fn := blocks.Items[0].Body.(*ast.Bind).Value.(*ast.Func)
	if got := Notation.Func(fn) + Notation.Signature(fn); got != "<P/2 Fact><fun Fact N>" {
		t.Error(got)
	}
}

func TestLongChainsAreNotNesting(t *testing.T) {
	const length = 11_000
	for _, c := range [][3]string{
		{"X = 1", "+1", ""}, {"X = ", "1|", "nil"}, {"X = R", ".a", ""}, {"X = A", " orelse A", ""}, {"X", " = X", ""},
		{"C", " := C", ""}, {"", "skip ", ""}, {"if A then skip", " elseif A then skip", " end"},
		{"", "declare X ", ""},
	} {
		parseOz(t, c[0]+strings.Repeat(c[1], length)+c[2])
	}
}

// checkSpans fails unless the parts of each node lie within it, in order. A wrapper shares its span with a part, and
// is exempt.
func checkSpans(t *testing.T, p *ast.Program) {
	for n, parent := range ast.Walk(p.Body) {
		span, parts := n.Where().Span, ast.Children(n)
		if span.Start > span.End || span.End > len(p.File.Text) || n.Where().Shown != span {
			t.Fatalf("%T is at %v", n, n.Where())
		}
		_, isIf := n.(*ast.If)
		_, inLoop := parent.(*ast.Each)
		end, isWrapper := span.Start, isIf && inLoop && parent.Where().Span == span // the filter of a comprehension
		for _, part := range parts {
			isWrapper = isWrapper || part.Where().Span == span
		}
		for _, part := range parts {
			at := part.Where().Span
			if !isWrapper && !ast.IsInvented(part) && (at.Start < end || at.End > span.End) {
				t.Fatalf("%T %q is out of place in %T %q", part, p.File.Slice(at), n, p.File.Slice(span))
			}
			end = max(end, at.End)
		}
	}
}

func parseOz(t *testing.T, text string) (*ast.Program, *ast.Blocks) {
	t.Helper()
	programs, err := Parse(ast.NewSource("a.oz", text), Files{})
	if err != nil {
		t.Fatalf("%.60s: %v", text, err)
	}
	resolve.Program(programs[0])
	return programs[0], programs[0].Body.(*ast.Blocks)
}

func TestPhrasesAreLoweredByTheirPosition(t *testing.T) {
	asttest.Trees(t, func(src *ast.Source) (ast.Node, error) {
		n, err := ParseExpression(src, nil)
		if err == nil {
			resolve.Fragment(n)
		}
		return n, err
	}, expressions)
}

func FuzzSpansAreInOrder(f *testing.F) {
	for _, c := range expressions {
		f.Add("declare R = (" + c[0] + ")")
	}
	f.Add("functor import System(show:S) export a:A define A = 1 in {S A} end")
	f.Fuzz(func(t *testing.T, text string) {
		if !utf8.ValidString(text) {
			t.Skip("a front end is given only decoded text")
		}
		if programs, err := Parse(ast.NewSource("a.oz", text), Files{}); err == nil {
			resolve.Program(programs[0])
			checkSpans(t, programs[0])
		}
	})
}
