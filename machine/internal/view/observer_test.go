package view_test

import (
	"testing"

	"paso/machine"
	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/machine/internal/view"
	"paso/machine/internal/view/viewtest"
	"paso/syntax/ast"
)

func TestVariablesOfOneNameAreNumbered(t *testing.T) {
	m := viewtest.Finish(t, "a.oz", "declare fun {F} X in X end P = {F}#{F} {Show a}")
	viewtest.Expect(t, viewtest.Rows(m.Bindings(machine.View{Rows: 2, Width: 40})),
		"F = <fun F>", "P = X^1#X^2")
}

func TestAnotherThreadHasItsOwnNames(t *testing.T) {
	m := viewtest.Finish(t, "a.oz", "declare X thread Y = 1 in {Wait X} end")
	if m.ChooseThread(3) || !m.ChooseThread(2) {
		t.Fatal("only threads 1 and 2 should exist")
	}
	viewtest.Expect(t, viewtest.Rows(m.Bindings(machine.View{Rows: 5, Width: 40})), "Y = 1", "X free")
}

func TestAnswersAreKeptUntilAMove(t *testing.T) {
	type perState int
	type perProgram int
	program := &ast.Program{Notation: &ast.Notation{}}
	o, searches := view.Observe(state.Read(&state.State{Program: program}), nil), 0
	ask := func(o *view.Observer) (perState, perProgram) {
		return view.OncePerState(o, func(*view.Observer) perState { searches++; return perState(searches) }),
			view.OncePerProgram(o, func(*view.Observer) perProgram { searches++; return perProgram(searches) })
	}
	ask(o)
	if a, b := ask(o.AtLevel(1)); a != 1 || b != 2 {
		t.Errorf("another level gets the answers %d and %d, want the first two", a, b)
	}
	o.Moved()
	if a, b := ask(o); a != 3 || b != 2 {
		t.Errorf("after a move the answers are %d and %d, want 3 and 2", a, b)
	}
}

func TestRegistersAndFramesAreCopies(t *testing.T) {
	s := &state.State{}
	s.Push(nil, nil, 7, state.Discarding)
	reader := state.Read(s)
	f, _ := reader.Peek(0)
	f.Since, reader.Unifier().Pending, reader.Matcher().Number = 1, 1, 1
	if s.Frames[0].Since != 7 || s.Unifier.Pending != 0 || s.Matcher.Number != 0 {
		t.Error("a write through the reader has changed the state")
	}
}

func TestVisitedMeetsEachThingOnce(t *testing.T) {
	things := []store.Ref{&store.Env{}, &store.Env{}, &store.Cell{}, &store.Cell{}}
	for _, id := range []int64{1, 65, 4095, 4096, 4097, 2, 1 << 40} {
		things = append(things, &store.Cell{Identity: store.Identity{ID: id}})
	}
	var visited view.Visited
	for _, isNew := range []bool{true, false} {
		for i, thing := range things {
			if visited.Add(thing) != isNew {
				t.Errorf("thing %d: Add should report %v", i, isNew)
			}
		}
	}
}
