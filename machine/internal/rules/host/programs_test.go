package host_test

import (
	"fmt"
	"regexp"
	"testing"

	"paso/machine/internal/library"
	"paso/machine/internal/store"
	"paso/machine/testdata/runner"
)

func TestPrograms(t *testing.T) { runner.Programs(t) }

// The front end and the library each list the predefined names.
func TestPredefinedNamesAgree(t *testing.T) {
	names := library.Names()
	lists := regexp.MustCompile("(?s)var (?:base|systemModules) = setOf\\(`(.*?)`|var interactive = (.*?)\n}")
	frontEnd := runner.Read(t, "../../../../syntax/internal/oz/predefined/predefined.go")
	declared := lists.FindAllStringSubmatch(frontEnd, -1)
	if len(declared) != 3 {
		t.Fatalf("found %d of the front end's 3 lists", len(declared))
	}
	for _, list := range declared {
		names = append(names, regexp.MustCompile(`\b[A-Z]\w*`).FindAllString(list[1]+list[2], -1)...)
	}
	for _, name := range names {
		source := fmt.Sprintf("{Show {Not {IsProcedure %[1]s}} orelse {IsNat {ProcedureArity %[1]s}}}", name)
		runner.Check(t, "oz.oz", source, []string{"true"})
	}
}

func TestSystemMembersCanBeImported(t *testing.T) {
	for _, name := range []string{"System", "OS", "Application", "Browser"} {
		module, _ := library.Find(name, func() store.Identity { return store.Identity{} })
		shape, _ := module.Parts()
		for _, feature := range shape.Features {
			member, _ := feature.Atom()
			source := fmt.Sprintf("functor import %s(%s:P) define {IsNat {ProcedureArity P} true} end", name, member)
			runner.Check(t, "oz.oz", source, nil)
		}
	}
}
