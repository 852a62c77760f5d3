package view_test

import (
	"go/ast"
	"go/importer"
	"go/parser"
	"go/token"
	"go/types"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// state.Reader keeps the registers and the frames out of a view's reach, but the store's places have exported fields.
// These tests close that gap. They see assignments and the built-in functions that write, not writes inside methods.

func TestViewsDoNotWriteToTheState(t *testing.T) {
	c := newChecker(t)
	checked := 0
	for path, names := range c.sources {
		var files []*ast.File
		for _, name := range names {
			files = append(files, c.parse(name, nil))
		}
		for _, at := range c.writes(path, files...) {
			t.Errorf("%s writes to the store or the state", at)
		}
		checked += len(files)
	}
	if checked < 50 {
		t.Errorf("only %d files were checked", checked)
	}
}

func TestTheCheckSeesEachKindOfWrite(t *testing.T) {
	c := newChecker(t)
	for statement, want := range map[string]int{
		"x.Value = store.None":           1,
		"x.Value.N++":                    1,
		"*x = store.Variable{}":          1,
		"env.Slots[0].At += 1":           1,
		"r.Fields()[0] = store.None":     1,
		"clear(env.Slots)":               1,
		"copy(r.Fields(), r.Fields())":   1,
		"slices.Reverse(env.Slots)":      1,
		"place := x.Place; place.At = 1": 0,
		"env = env.Parent":               0,
	} {
		text := `package p; import ("slices"; "paso/machine/internal/store"); var _ = slices.Max[[]int]
			func _(x *store.Variable, env *store.Env, r *store.Record) { ` + statement + ` }`
		if got := c.writes("p", c.parse("p.go", text)); len(got) != want {
			t.Errorf("%s: found %d writes, want %d", statement, len(got), want)
		}
	}
}

// A checker finds writes in source files, by the types of what is written.
type checker struct {
	t        *testing.T
	files    *token.FileSet
	importer types.Importer
	info     *types.Info
	// sources holds the files of each package that must not write.
	sources map[string][]string
}

func newChecker(t *testing.T) *checker {
	t.Helper()
	const format = "{{.ImportPath}}\t{{.Export}}\t{{.Dir}}\t{{if not .DepOnly}}{{join .GoFiles \" \"}}{{end}}"
	list := exec.Command("go", "list", "-export", "-deps", "-f", format, "./...", "../explain/...", "../notate")
	out, err := list.Output()
	if err != nil {
		t.Fatal(err)
	}
	c, compiled := &checker{t: t, files: token.NewFileSet(), sources: map[string][]string{}}, map[string]string{}
	for line := range strings.Lines(string(out)) {
		fields := strings.Split(line, "\t")
		compiled[fields[0]] = fields[1]
		for _, name := range strings.Fields(fields[3]) {
			c.sources[fields[0]] = append(c.sources[fields[0]], filepath.Join(fields[2], name))
		}
	}
	open := func(path string) (io.ReadCloser, error) { return os.Open(compiled[path]) }
	c.importer = importer.ForCompiler(c.files, "gc", open)
	return c
}

func (c *checker) parse(name string, text any) *ast.File {
	file, err := parser.ParseFile(c.files, name, text, 0)
	if err != nil {
		c.t.Fatal(err)
	}
	return file
}

// writers holds the standard functions that write to their first argument.
var writers = []string{
	"clear", "copy", "delete", "slices.Sort", "slices.SortFunc", "slices.SortStableFunc", "slices.Reverse",
	"slices.Delete", "slices.DeleteFunc", "slices.Compact", "slices.Insert",
}

func (c *checker) writes(path string, files ...*ast.File) (found []token.Position) {
	c.info = &types.Info{
		Types: map[ast.Expr]types.TypeAndValue{}, Selections: map[*ast.SelectorExpr]*types.Selection{},
	}
	if _, err := (&types.Config{Importer: c.importer}).Check(path, c.files, files, c.info); err != nil {
		c.t.Fatal(err)
	}
	for _, file := range files {
		for n := range ast.Preorder(file) {
			isWrite := false
			switch n := n.(type) {
			case *ast.AssignStmt:
				isWrite = slices.ContainsFunc(n.Lhs, c.isShared)
			case *ast.IncDecStmt:
				isWrite = c.isShared(n.X)
			case *ast.CallExpr:
				isWrite = slices.Contains(writers, types.ExprString(n.Fun)) && c.hasSharedElements(n.Args[0])
			}
			if isWrite {
				found = append(found, c.files.Position(n.Pos()))
			}
		}
	}
	return found
}

// isShared reports whether an expression is a location inside the store or the state, rather than in a local copy.
func (c *checker) isShared(e ast.Expr) bool {
	switch e := ast.Unparen(e).(type) {
	case *ast.StarExpr:
		return isMachines(c.info.TypeOf(e))
	case *ast.SelectorExpr:
		field := c.info.Selections[e]
		return field != nil && (field.Indirect() && belongsToMachine(field.Obj()) || c.isShared(e.X))
	case *ast.IndexExpr:
		if _, isArray := c.info.TypeOf(e.X).Underlying().(*types.Array); isArray {
			return c.isShared(e.X)
		}
		return c.hasSharedElements(e.X)
	}
	return false
}

// hasSharedElements reports whether a slice or a map comes from a field or a method of the store or the state.
// The values of a frame are by custom called held.
func (c *checker) hasSharedElements(e ast.Expr) bool {
	switch e := ast.Unparen(e).(type) {
	case *ast.Ident:
		return e.Name == "held"
	case *ast.SliceExpr:
		return c.hasSharedElements(e.X)
	case *ast.CallExpr:
		return c.hasSharedElements(e.Fun)
	case *ast.SelectorExpr:
		member := c.info.Selections[e]
		return member != nil && belongsToMachine(member.Obj())
	}
	return false
}

func isMachines(t types.Type) bool {
	named, ok := types.Unalias(t).(*types.Named)
	return ok && belongsToMachine(named.Obj())
}

func belongsToMachine(o types.Object) bool {
	return o.Pkg() != nil && (o.Pkg().Name() == "store" || o.Pkg().Name() == "state")
}
