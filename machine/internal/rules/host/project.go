package host

import (
	"paso/machine/internal/core"
	"paso/machine/internal/library"
	"paso/machine/internal/rules"
	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/syntax/ast"
	"paso/syntax/diag"
)

// An outside implements library.Outside.
type outside host

func (h *host) Outside() library.Outside { return (*outside)(h) }

func (o *outside) Project() *state.Project { return &o.m.Project }
func (o *outside) World() *ast.World       { return o.m.Program.World }
func (o *outside) Site() *code             { return o.site }

func (o *outside) Main() *store.Thread {
	if o.m.IsTrial() { // an expression that is evaluated aside has no blocks, and its links are undone
		return o.m.Current
	}
	return o.m.Blocks[0]
}

func (o *outside) Find(name, path string) (*ast.FunctorFile, ast.Predefined, error) {
	if blocks, ok := o.site.Unit.Body.(*ast.Blocks); ok {
		return blocks.Link(o.site.Node.Where().Span, name, path)
	}
	return o.m.Program.Body.(*ast.Blocks).Link(ast.Span{}, name, path) // the site is in a typed expression
}

func (o *outside) Load(file *ast.FunctorFile) value {
	globals := o.m.NewEnv(&file.Globals, nil)
	for slot, name := range file.Globals.Names {
		globals.Slots[slot] = store.Place{Value: library.Constant(file.Initial[name], o.m.NewIdentity)}
	}
	return rules.NewClosure(o.m, o.m.Project.Bodies[file.Body], globals)
}

func (o *outside) Explain(f *fault) *diag.Error {
	f.Code = o.site
	return o.m.ErrorOf(core.Within(o.site, f), true)
}

func (o *outside) ShowOutput() {
	o.m.Printer.WriteReady()
	o.m.Stop()
}
