package library

import (
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

func read(t *testing.T, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

var unquote = strings.NewReplacer("'", "", `\\`, `\`)

// TestManual checks that the tables have every member with its number of arguments, and each alias in its member's row.
func TestManual(t *testing.T) {
	load()
	quoted := regexp.MustCompile("`{?([^`}]+)}?`")
	var listed []string
	for line := range strings.Lines(read(t, "../../../docs/oz-library.md")) {
		if !strings.HasPrefix(line, "| `") {
			continue
		}
		columns, inRow := strings.Split(line, "|"), map[string]bool{}
		for _, match := range quoted.FindAllStringSubmatch(columns[1], -1) {
			call := strings.Fields(unquote.Replace(match[1]))
			listed, inRow[call[0]] = append(listed, call[0]), true
			if r, ok := members[call[0]].AsRoutine(); ok && len(r.Body.(*Procedure).Takes) != len(call)-1 {
				t.Errorf("%s has the wrong number of arguments", match[0])
			}
		}
		for _, match := range quoted.FindAllStringSubmatch(columns[2], -1) {
			listed = append(listed, match[1])
			if !inRow[aliases[match[1]]] {
				t.Errorf("%s is in the wrong row", match[0])
			}
		}
	}
	slices.Sort(listed)
	want := slices.Sorted(slices.Values(slices.AppendSeq(slices.Collect(maps.Keys(members)), maps.Keys(aliases))))
	if !slices.Equal(listed, want) {
		t.Errorf("the manual lists\n%v\nbut the library has\n%v", listed, want)
	}
}

func TestEveryMemberHasAProgram(t *testing.T) {
	load()
	paths, _ := filepath.Glob("../rules/host/testdata/oz-library-*.txt")
	used := map[string]bool{}
	for _, path := range paths {
		for _, name := range regexp.MustCompile(`[A-Z]\w*(\.(\w+|'[^']+'))?`).FindAllString(read(t, path), -1) {
			used[unquote.Replace(name)], used[aliases[name]] = true, true
		}
	}
	for name := range members {
		if !used[name] {
			t.Errorf("no program uses %s", name)
		}
	}
}

func TestAbsentMembersAreAbsent(t *testing.T) {
	load()
	for name, features := range absentMembers {
		for feature := range strings.FieldsSeq(features) {
			if _, has := members[name+"."+feature]; has || modules[name].shape == nil {
				t.Errorf("%s.%s is not missing from a module", name, feature)
			}
		}
	}
}
