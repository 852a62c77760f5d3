package main

import (
	"fmt"
	"go/parser"
	"go/token"
	"io/fs"
	"maps"
	"path"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"
)

// In these tables "a/..." is a and every package below it, "a/*" is those below it only, and "{a,b}" is either.

// layers lists the packages from the top down. A package may import only from its own layer and the layers below.
// It belongs to the last layer that names it.
var layers = []string{
	".",
	"tui/cli",
	"tui/cli/internal/*",
	"tui",
	"tui/internal/*",
	"trace",
	"trace/internal/*",
	"samples machine/internal/view/viewtest",
	"machine",
	"machine/internal/explore",
	"machine/internal/control",
	"machine/internal/{fuse,endless}",
	"machine/internal/rules/kernel",
	"machine/internal/rules/{oz,suboz,lis,pares,obliq}",
	"machine/internal/rules/host",
	"machine/internal/{rules,threads,compile}",
	"machine/internal/core",
	"machine/internal/explain/...",
	"machine/internal/view/{bindings,calls,equations,frames,graph,nameless,output,repeating,streams,threads,tree}" +
		" machine/internal/view/{book,quiz,claims,hang,uses,why}",
	"machine/internal/view",
	"machine/internal/library/*",
	"machine/internal/{library,naming,output,notate}",
	"machine/internal/state",
	"machine/internal/prim",
	"machine/internal/store",
	"syntax",
	"syntax/internal/*",
	"syntax/diag",
	"syntax/ast",
	"syntax/words",
}

// A wall keeps some packages from depending on others, directly or not, although the layers would allow it.
type wall struct{ from, to string }

var walls = []wall{
	{"machine/internal/{rules/...,core,threads}", "machine/internal/{fuse,control,view/...,explain/...}"},
	{"machine/internal/{view/...,explain/...}", "machine/internal/{core,rules/...,control,threads,fuse}"},
	{"tui/internal/pane/...", "tui github.com/charmbracelet/{bubbletea,bubbles}/..."},
	{"trace/internal/*", "trace"},
}

const (
	// Only the control loop may import the shortcuts.
	shortcuts, controlLoop = "machine/internal/fuse", "machine/internal/control"
	// viewtest is used only by tests, and runs whole programs, so no wall holds it.
	viewtest = "machine/internal/view/viewtest"
)

// matches reports whether one of some patterns, which are separated by spaces, names a package.
func matches(patterns, pkg string) bool {
	return slices.ContainsFunc(strings.Fields(patterns), func(pattern string) bool {
		if before, rest, ok := strings.Cut(pattern, "{"); ok {
			choices, after, _ := strings.Cut(rest, "}")
			return matches(before+strings.ReplaceAll(choices, ",", after+" "+before)+after, pkg)
		}
		if parent, ok := strings.CutSuffix(pattern, "/..."); ok {
			return strings.HasPrefix(pkg+"/", parent+"/")
		}
		if parent, ok := strings.CutSuffix(pattern, "*"); ok {
			return strings.HasPrefix(pkg, parent)
		}
		return pattern == pkg
	})
}

// layerOf returns the index of a package's layer, or -1.
func layerOf(pkg string) int {
	for i, layer := range slices.Backward(layers) {
		if matches(layer, pkg) {
			return i
		}
	}
	return -1
}

// A graph gives the imports of each package of the module. Those packages go by their folders.
type graph map[string][]string

// readImports reads the files for every platform, and leaves out tests.
func readImports(t *testing.T) graph {
	g := graph{}
	err := filepath.WalkDir(".", func(name string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil:
			return err
		case entry.IsDir() && name != "." && (entry.Name() == "testdata" || entry.Name()[0] == '.'):
			return fs.SkipDir
		case filepath.Ext(name) != ".go" || strings.HasSuffix(name, "_test.go"):
			return nil
		}
		file, err := parser.ParseFile(token.NewFileSet(), name, nil, parser.ImportsOnly)
		if err != nil {
			return err
		}
		pkg := path.Dir(filepath.ToSlash(name))
		imports := g[pkg]
		for _, spec := range file.Imports {
			imported, _ := strconv.Unquote(spec.Path.Value)
			imports = append(imports, strings.TrimPrefix(imported, "paso/"))
		}
		slices.Sort(imports)
		g[pkg] = slices.Compact(imports)
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
	return g
}

// dependencies returns all that a package imports, directly or by way of other packages of the module.
func (g graph) dependencies(pkg string) []string {
	found := slices.Clone(g[pkg])
	for i := 0; i < len(found); i++ {
		for _, imported := range g[found[i]] {
			if !slices.Contains(found, imported) {
				found = append(found, imported)
			}
		}
	}
	return found
}

func (g graph) breaches() (found []string) {
	report := func(format string, args ...any) { found = append(found, fmt.Sprintf(format, args...)) }
	for _, pkg := range slices.Sorted(maps.Keys(g)) {
		if layerOf(pkg) < 0 {
			report("%s is in no layer", pkg)
		}
		for _, imported := range g[pkg] {
			if layer := layerOf(imported); layer >= 0 && layer < layerOf(pkg) {
				report("%s imports %s, which is above it", pkg, imported)
			}
			if imported == shortcuts && pkg != controlLoop {
				report("%s imports the shortcuts", pkg)
			}
		}
		for _, w := range walls {
			if pkg == viewtest || !matches(w.from, pkg) {
				continue
			}
			for _, dependency := range g.dependencies(pkg) {
				if matches(w.to, dependency) {
					report("%s depends on %s", pkg, dependency)
				}
			}
		}
	}
	return found
}

func TestImportsRunOneWay(t *testing.T) {
	for _, breach := range readImports(t).breaches() {
		t.Error(breach)
	}
}

func TestAWrongImportIsFound(t *testing.T) {
	const m = "machine/internal/"
	for _, c := range []struct{ pkg, imported, want string }{
		{m + "kernel", "fmt", "is in no layer"},
		{m + "state", m + "core", "which is above it"},
		{"machine", m + "fuse", "imports the shortcuts"},
		{m + "rules/oz", m + "view/why", "rules/oz depends on " + m + "view"},
		{m + "explain", m + "threads", "explain depends on " + m + "core"},
		{"tui/internal/widget", "github.com/charmbracelet/bubbletea", "tui/internal/pane depends on github.com"},
		{"trace/internal/timeline", "trace", "timeline depends on trace"},
	} {
		g := readImports(t)
		g[c.pkg] = append(g[c.pkg], c.imported)
		if got := strings.Join(g.breaches(), "\n"); !strings.Contains(got, c.want) {
			t.Errorf("if %s imports %s, the breaches lack %q:\n%s", c.pkg, c.imported, c.want, got)
		}
	}
}
