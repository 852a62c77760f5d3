package machine

import (
	"strings"
	"testing"

	"paso/machine/internal/store"
	"paso/syntax"
	"paso/syntax/ast"
	"paso/syntax/diag"
)

func parseOz(t *testing.T, source string) *ast.Program {
	t.Helper()
	file, err := syntax.Parse("case.oz", []byte(source), syntax.LanguageNamed("oz"))
	if err != nil {
		t.Fatal(err)
	}
	return file.Programs[0]
}

func TestUnknownPredefinedIsUnsupported(t *testing.T) {
	p := parseOz(t, "{Show 1}")
	p.Initial["Show"] = ast.Predefined("System.nothing")
	if failure := finish(New(p, Options{})).Errors(); len(failure) != 1 || failure[0].Kind != diag.Unsupported {
		t.Errorf("got %v", failure)
	}
}

func TestCyclicListsMeetTheStepLimit(t *testing.T) {
	for _, call := range []string{
		"Length L", "IsList L", "List.last L", "Member 0 L", "Reverse L", "Append L nil", "Flatten N",
		"List.sub [0] L", "Sort L Max", "FoldR L Max 0", "List.toTuple t L", "StringToAtom L",
		"VirtualString.length L", "IsVirtualString V", "String.tokens L 1",
	} {
		p := parseOz(t, "declare L = 1|L N = [N] V = V#a in {Show {"+call+"}}")
		failure := finish(New(p, Options{Limits: Limits{Steps: 60}})).Failure()
		if failure == nil || failure.Kind != diag.Limit {
			t.Errorf("{%s}: got %v", call, failure)
		}
	}
}

// dictionaryIn returns the dictionary that a finished program calls D.
func dictionaryIn(m *Machine) *store.Dictionary {
	env, slot := m.run.TopEnv.Find("D")
	return env.Slots[slot].Value.Deref().Ref().(*store.Dictionary)
}

func TestRemovedKeysAreForgotten(t *testing.T) {
	p := parseOz(t, "declare D = {NewDictionary} for I in 1..100 do D.I := I {Dictionary.remove D I-1} end")
	if entries := dictionaryIn(finish(New(p, Options{}))).Entries; len(entries) != 1 {
		t.Errorf("%d entries are kept for one key", len(entries))
	}
}

func TestGoingBackRestoresRemovedKeys(t *testing.T) {
	var written strings.Builder
	p := parseOz(t, `declare D = {Record.toDictionary r(a:1)}
		{Show ready} {Show {Dictionary.keys D}} {Dictionary.removeAll D} D.b := 2`)
	m := New(p, Options{Write: func(text string, _ bool) { written.WriteString(text) }})
	for written.Len() == 0 {
		m.Step(Stops{})
	}
	ready := m.Checkpoint()
	finish(m).Restore(ready)
	finish(m)
	if got, want := written.String(), "ready\n[a]\n[a]\n"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}
