// Package asttest helps the tests of the front ends. The product does not import it.
package asttest

import (
	"cmp"
	"errors"
	"fmt"
	"reflect"
	"strings"
	"testing"

	"paso/syntax/ast"
	"paso/syntax/diag"
)

// Sketch writes a tree as (Kind details parts...), with ' after an invented name or literal.
func Sketch(n ast.Node) string {
	invented := ""
	if ast.IsInvented(n) {
		invented = "'"
	}
	head, parts := []string{reflect.TypeOf(n).Elem().Name()}, ast.Children(n)
	flag := func(on bool, name string) {
		if on {
			head = append(head, name)
		}
	}
	switch n := n.(type) {
	case *ast.Name:
		return n.Text + invented
	case *ast.Literal:
		return fmt.Sprint(n.Value) + invented
	case *ast.Chars:
		return fmt.Sprintf("%q", n.Text)
	case *ast.Prim:
		head[0] = n.Primitive.Name
		flag(n.Primitive.Op == ast.ExchangeCell || n.Primitive.Op == ast.ExchangeField, "exchange")
	case *ast.Record:
		head[0] = cmp.Or(n.Label, head[0])
		flag(n.Ahead, "ahead")
		flag(n.Open, "open")
	case *ast.List:
		flag(n.Ahead, "ahead")
	case *ast.Local:
		head = append(head, fmt.Sprint(n.Scope.Names))
	case *ast.Block:
		head = append(head, fmt.Sprint(n.Scope.Names))
	case *ast.MakeClass:
		head = append(head, fmt.Sprint(n.Scope.Names))
	case *ast.Each:
		head = append(head, fmt.Sprint(n.OptionScope.Names, n.Scope.Names))
	case *ast.Func:
		head = append(head, n.Called+fmt.Sprintf("%q", n.Params.Names))
	case *ast.Call:
		uses := []string{ast.AsDeclared: "Call", ast.ForValue: "value", ast.ForEffect: "effect", ast.AsSelf: "asSelf"}
		head[0] = uses[n.Use]
	case *ast.Bind:
		parts = []ast.Node{n.Target, n.Value}
		flag(n.Yields, "yields")
	case *ast.If:
		flag(n.Exhaustive, "exhaustive")
	case *ast.Spawn:
		flag(n.Yields, "yields")
		flag(n.Lazy, "lazy")
	case *ast.Equation:
		parts = []ast.Node{n.Left, n.Right}
	case *ast.Assign:
		head = append(head, n.Target.Text)
	case *ast.Increment:
		head = append(head, n.Target.Text)
	case *ast.Let:
		head = append(head, fmt.Sprint(n.Scope.Names))
	case *ast.Pinned:
		return "!" + n.Name.Text
	}
	for _, pattern := range ast.Patterns(n) {
		head = append(head, "of "+Sketch(pattern))
	}
	for _, part := range parts {
		head = append(head, Sketch(part))
	}
	return "(" + strings.Join(head, " ") + ")"
}

// A Parser reads a text as one node.
type Parser func(*ast.Source) (ast.Node, error)

// Trees checks that the first text of each case parses to a tree whose Sketch is the second.
func Trees(t *testing.T, parse Parser, cases [][2]string) {
	t.Helper()
	for _, c := range cases {
		if n, err := parse(ast.NewSource("a", c[0])); err != nil {
			t.Errorf("%s: %v", c[0], err)
		} else if got := Sketch(n); got != c[1] {
			t.Errorf("%s\n got %s\nwant %s", c[0], got, c[1])
		}
	}
}

// Errors checks cases of a broken text, the line and column of its error, and a part of the message or the hint.
func Errors(t *testing.T, parse Parser, cases [][3]string) {
	t.Helper()
	for _, c := range cases {
		_, err := parse(ast.NewSource("a", c[0]))
		failure, ok := errors.AsType[*diag.Error](err)
		if !ok {
			t.Errorf("%s: got %v, want an error with a position", c[0], err)
			continue
		}
		at := failure.Source.Position(failure.Span.Start).String()
		if at != c[1] || !strings.Contains(failure.Message+"\n"+failure.Hint, c[2]) {
			t.Errorf("want %q at %s, got\n%s", c[2], c[1], failure.Report())
		}
	}
}
