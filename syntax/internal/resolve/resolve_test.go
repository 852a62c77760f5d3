package resolve

import (
	"testing"

	"paso/syntax/ast"
)

func name(text string) *ast.Name { return &ast.Name{Text: text} }

func local(body ast.Node, names ...string) *ast.Local {
	return &ast.Local{Scope: ast.Scope{Names: names}, Body: body}
}

func resolve(body ast.Node) { Program(&ast.Program{Body: body, File: ast.NewSource("a", "")}) }

func wantAt(t *testing.T, n *ast.Name, hops, slot int) {
	t.Helper()
	if n.Scope == nil || n.Hops != hops || n.Slot != slot {
		t.Errorf("got %+v, want %d hops and slot %d", n, hops, slot)
	}
}

func TestANameFindsItsInnermostDeclaration(t *testing.T) {
	inner, outer, after, undeclared := name("x"), name("y"), name("x"), name("z")
	nested := local(&ast.Seq{Items: []ast.Node{inner, outer}}, "a", "b", "x")
	resolve(local(&ast.Seq{Items: []ast.Node{nested, after, undeclared}}, "x", "y"))
	wantAt(t, inner, 0, 2)
	wantAt(t, outer, 1, 1)
	wantAt(t, after, 0, 0)
	if undeclared.Scope != nil || !undeclared.Dynamic {
		t.Errorf("an undeclared name is %+v", undeclared)
	}
}

func TestOnlyARecursiveLetSeesItself(t *testing.T) {
	for _, recursive := range []bool{false, true} {
		use := name("f")
		fn := &ast.Func{Body: use}
		resolve(&ast.Let{Scope: ast.Scope{Names: []string{"f"}}, Inits: []ast.Node{fn}, Recursive: recursive})
		if (use.Scope != nil) != recursive || fn.Called != "f" {
			t.Errorf("recursive is %t, the use is %+v, and the function is called %q", recursive, use, fn.Called)
		}
	}
}

func TestAPatternDeclaresEachNameOnceAndPinsOuterNames(t *testing.T) {
	repeated, pinned, use := name("x"), name("x"), name("y")
	pattern := &ast.List{Items: []ast.Node{name("x"), name("y"), repeated, &ast.Pinned{Name: pinned}}}
	resolve(local(&ast.Match{Subject: name("x"), Arms: []*ast.Arm{{Pattern: pattern, Body: use}}}, "a", "x"))
	wantAt(t, repeated, 0, 0)
	wantAt(t, use, 0, 1)
	wantAt(t, pinned, 1, 1)
}

func TestAHiddenDeclarationStaysHidden(t *testing.T) {
	val := func(text string) ast.Node { return &ast.Val{Pattern: name(text), Value: &ast.Fresh{}} }
	hidden, visible := name("h"), name("v")
	body := &ast.Seq{Items: []ast.Node{hidden, visible}}
	resolve(&ast.Declare{Decl: &ast.Hide{Hidden: val("h"), Visible: val("v")}, Body: body})
	wantAt(t, visible, 0, 0)
	if hidden.Scope != nil {
		t.Errorf("the hidden name is %+v", hidden)
	}
}
