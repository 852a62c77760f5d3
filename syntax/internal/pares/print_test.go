package pares

import (
	"flag"
	"fmt"
	"reflect"
	"regexp"
	"testing"

	"pgregory.net/rapid"

	"paso/syntax/ast"
)

// init sets the defaults of the property tests. Flags can still override them.
func init() { _, _ = flag.Set("rapid.seed", "1"), flag.Set("rapid.checks", "2000") }

// terms is a grammar of constructor terms. The first two choices of each rule end the recursion.
var terms = map[string][]string{
	"e": {
		"ConstExp (<lit>)", "IdExp <name>", "IfExp (<e>, <e>, <e>)", "ParExp (<e>, <e>)", "ApExp (<e>, <e>)",
		"ApExp (IdExp <name>, ParExp (<e>, <e>))", "ApExp (IdExp <name>, ParExp (<e>, <e>))",
		"ApExp (IdExp <name>, <e>)",
		"LetExp (<d>, <e>)", "AbsExp []", "AbsExp [(<p>, <e>)]", "AbsExp [(<p>, <e>), (<p>, <e>)]",
		"RegExp []", "RegExp [(<name>, <e>), (<name>, <e>)]", "CampoExp (<e>, <name>)",
		"IterExp ([], <e>, <e>)", "IterExp ([(<name>, <e>, <e>), (<name>, <e>, <e>)], <e>, <e>)",
		"CondExp ([], <else>)", "CondExp ([(<e>, <e>), (<e>, <e>)], <else>)",
	},
	"d": {
		"ValDecl (Recursiva, <p>, <e>)", "ValDecl (NoRecursiva, <p>, <e>)",
		"AndDecl (<d>, <d>)", "SecDecl (<d>, <d>)", "LocalDecl (<d>, <d>)",
	},
	"p": {"Comodin", "IdPat <name>", "ConstPat (<lit>)", "ParPat (<p>, <p>)", "RegPat []",
		"RegPat [<name>, <name>]", "ComoPat (<name>, <p>)"},
	"else": {"Nothing", "Something (<e>)"},
	"lit":  {"Entera 1", "Entera ~7", "Booleana true", "Entera 99999999999999999999"},
	"name": {
		`"x"`, `"+"`, `"-"`, `"*"`, `"div"`, `"<"`, `"="`, `"and"`, `"or"`, `"not"`, `"~"`,
		`"año'"`, `"if"`, `"true"`, `""`, `"a b"`, `"1"`, `"_"`, "\"`\\\\\\n\"", `"(*"`,
	},
}

var placeholder = regexp.MustCompile(`<[a-z]+>`)

func expand(t *rapid.T, rule string, depth int) string {
	choices := terms[rule]
	if depth <= 0 && rule != "name" && rule != "lit" {
		choices = choices[:2]
	}
	return placeholder.ReplaceAllStringFunc(rapid.SampledFrom(choices).Draw(t, rule), func(inner string) string {
		return expand(t, inner[1:len(inner)-1], depth-1)
	})
}

// everyNode returns the expressions and the patterns of a tree.
func everyNode(root ast.Node) (nodes []ast.Node) {
	for n := range ast.Walk(root) {
		nodes = append(nodes, n)
		for _, pattern := range ast.Patterns(n) {
			nodes = append(nodes, everyNode(pattern)...)
		}
	}
	return nodes
}

func TestAnyTreePrintsAndParsesBackTheSame(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		written, err := Parse(ast.NewSource("a.sml", fmt.Sprintf("evalProg (%s)", expand(t, "e", 4))))
		if err != nil {
			t.Fatal(err)
		}
		text := written[0].Shown.Text
		reread, err := Parse(ast.NewSource("a.pares", text))
		if err != nil {
			t.Fatalf("%s\n%v", text, err)
		}
		before, after := everyNode(written[0].Body), everyNode(reread[0].Body)
		for i := range min(len(before), len(after)) {
			// An empty fn owns its parentheses in print, and only there.
			shown := before[i].Where().Shown
			if shown != after[i].Where().Span && text[shown.Start:shown.End] != "(fn)" {
				t.Fatalf("%s\na %T is shown at %v, but read at %v", text, before[i], shown, after[i].Where().Span)
			}
		}
		for _, n := range append(before, after...) {
			*n.Where() = ast.Extent{}
		}
		if !reflect.DeepEqual(written[0].Body, reread[0].Body) {
			t.Fatalf("%s\nparses as another tree", text)
		}
	})
}
