package machine_test

import (
	"testing"

	"paso/machine"
	"paso/syntax"
)

func TestTopLevelViewsKeepTheLocale(t *testing.T) {
	file, err := syntax.Parse("a.oz", []byte("declare X in {Show a}"), nil)
	if err != nil {
		t.Fatal(err)
	}
	m := machine.New(file.Programs[0], machine.Options{})
	m.SetLocale("es")
	for !m.Done() {
		m.Step(machine.Stops{})
	}
	m.AtTopLevel()
	if rows := m.Bindings(machine.View{Rows: 1, Width: 40}); len(rows) != 1 || rows[0].Value != "libre" {
		t.Errorf("the bindings are %v, but X should be libre", rows)
	}
}
