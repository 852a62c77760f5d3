package words

import (
	"go/ast"
	"go/parser"
	"go/token"
	"io/fs"
	"maps"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"golang.org/x/text/feature/plural"
)

// A worded message has the two forms that English has.
type worded struct {
	ID         ID
	One, Other string
}

// messages returns all that a locale's catalogue holds.
func messages(t *testing.T, l Locale) map[ID]*worded {
	all := map[ID]*worded{}
	files, _ := fs.Glob(catalog, "catalog/"+string(l)+"/*.toml")
	for _, file := range files {
		name := strings.TrimSuffix(path.Base(file), ".toml")
		read, err := section{l, name}.read()
		if err != nil {
			t.Fatalf("%s: %v", file, err)
		}
		for key, f := range read {
			id := ID(name + "." + key)
			all[id] = &worded{id, f[plural.One], f[plural.Other]}
		}
	}
	return all
}

var argument = regexp.MustCompile(`\$[1-9]`)

func arguments(text string) []string {
	return slices.Compact(slices.Sorted(slices.Values(argument.FindAllString(text, -1))))
}

func TestEveryLocaleHasEveryMessageWithTheSameArguments(t *testing.T) {
	english := messages(t, English)
	for _, l := range Locales() {
		translated := messages(t, l)
		for _, id := range slices.Sorted(maps.Keys(english)) {
			m, want := translated[id], arguments(english[id].Other)
			switch {
			case m == nil || m.Other == "":
				t.Errorf("%s lacks %s", l, id)
			case !slices.Equal(arguments(m.Other), want):
				t.Errorf("%s has the arguments %v in %s, and %v in English", id, arguments(m.Other), l, want)
			case english[id].One != "" && m.One == "":
				t.Errorf("%s lacks its singular in %s", id, l)
			case slices.ContainsFunc(arguments(m.One), func(a string) bool { return !slices.Contains(want, a) }):
				t.Errorf("the singular of %s in %s has an argument that the plural lacks", id, l)
			}
		}
		for id := range translated {
			if english[id] == nil {
				t.Errorf("%s has %s, which English does not", l, id)
			}
		}
	}
}

// The messages of sampleSection are looked up by the names of the samples, so the samples' own tests check them.
const sampleSection = "sample."

func TestTheCodeUsesEveryMessageWithItsArguments(t *testing.T) {
	english, used, sections := messages(t, English), map[ID]bool{}, map[string]bool{}
	for id := range english {
		section, _, _ := strings.Cut(string(id), ".")
		sections[section] = true
	}
	shape := regexp.MustCompile(`^([a-z]+)\.[a-z0-9-]+$`)
	idOf := func(n ast.Node) ID {
		if literal, ok := n.(*ast.BasicLit); ok && literal.Kind == token.STRING {
			text, _ := strconv.Unquote(literal.Value)
			if match := shape.FindStringSubmatch(text); match != nil && sections[match[1]] {
				return ID(text)
			}
		}
		return ""
	}
	files := token.NewFileSet()
	for _, file := range sources(t, files) {
		ast.Inspect(file, func(n ast.Node) bool {
			if id := idOf(n); id != "" && english[id] == nil {
				t.Errorf("%s: there is no message %s", files.Position(n.Pos()), id)
			} else {
				used[id] = true
			}
			call, ok := n.(*ast.CallExpr)
			if !ok || len(call.Args) == 0 || call.Ellipsis.IsValid() || english[idOf(call.Args[0])] == nil ||
				!isSaying(call) {
				return true
			}
			m := english[idOf(call.Args[0])]
			if len(arguments(m.Other)) != len(call.Args)-1 &&
				(m.One == "" || len(arguments(m.Other)) != len(call.Args)-2) {
				t.Errorf("%s: %s has the arguments %v, and is given %d", files.Position(n.Pos()), m.ID,
					arguments(m.Other), len(call.Args)-1)
			} else if m.One != "" && !slices.ContainsFunc(call.Args, isCount) {
				t.Errorf("%s: %s has a singular, and is given no Count", files.Position(n.Pos()), m.ID)
			}
			return true
		})
	}
	for _, id := range slices.Sorted(maps.Keys(english)) {
		if !used[id] && !strings.HasPrefix(string(id), sampleSection) {
			t.Errorf("nothing uses %s", id)
		}
	}
}

func calledName(call *ast.CallExpr) string {
	switch called := call.Fun.(type) {
	case *ast.SelectorExpr:
		return called.Sel.Name
	case *ast.Ident:
		return called.Name
	}
	return ""
}

// isSaying reports whether a call takes an ID and then the message's arguments.
func isSaying(call *ast.CallExpr) bool {
	return slices.Contains([]string{"New", "Say", "say"}, calledName(call))
}

func isCount(arg ast.Expr) bool {
	call, ok := arg.(*ast.CallExpr)
	return ok && calledName(call) == "Count"
}

func sources(t *testing.T, files *token.FileSet) (parsed []*ast.File) {
	err := filepath.WalkDir("../..", func(name string, _ os.DirEntry, err error) error {
		if err != nil || !strings.HasSuffix(name, ".go") || strings.HasSuffix(name, "_test.go") {
			return err
		}
		file, err := parser.ParseFile(files, name, nil, parser.SkipObjectResolution)
		parsed = append(parsed, file)
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	return parsed
}
