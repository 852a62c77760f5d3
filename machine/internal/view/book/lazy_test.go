package book_test

import (
	"testing"

	"paso/machine"
	"paso/syntax"
)

func TestAnUnneededLazyThreadHidesNoOtherStack(t *testing.T) {
	file, err := syntax.Parse("a.oz", []byte("declare X={ByNeed fun {$} 1 end} {Delay 1} {Show a} {Show b}"), nil)
	if err != nil {
		t.Fatal(err)
	}
	program, err := syntax.ToKernel(file.Programs[0], false)
	if err != nil {
		t.Fatal(err)
	}
	for m := machine.New(program, machine.Options{Remember: true}); !m.Done(); m.Step(machine.Stops{}) {
		if m.Book().Pairs(m.Thread(), 0, 1) == nil {
			t.Fatalf("at step %d the running thread has no stack", m.Steps())
		}
	}
}

func TestAnUnneededLazyThreadOutlastsTheOlderThreads(t *testing.T) {
	file, err := syntax.Parse("a.oz", []byte("declare X={ByNeed fun {$} 1 end} thread {Delay 1} {Show a} end"), nil)
	if err != nil {
		t.Fatal(err)
	}
	program, err := syntax.ToKernel(file.Programs[0], false)
	if err != nil {
		t.Fatal(err)
	}
	const lazy = 2
	m := machine.New(program, machine.Options{Remember: true})
	for m.Thread() <= lazy && !m.Done() {
		m.Step(machine.Stops{})
	}
	if m.Book().Pairs(lazy, 0, 1) == nil {
		t.Errorf("at step %d the lazy thread has no stack", m.Steps())
	}
}
