package compile

import (
	"slices"
	"testing"

	"paso/machine/internal/state"
	"paso/syntax"
	"paso/syntax/ast"
)

func compiled(t *testing.T, language, source string) []*code {
	t.Helper()
	file, err := syntax.Parse("a", []byte(source), syntax.LanguageNamed(language))
	if err != nil {
		t.Fatal(err)
	}
	k := New()
	k.IsDataflow = file.Programs[0].IsDataflow()
	return k.Compile(file.Programs[0])
}

// find returns the outermost code that has an action.
func find(t *testing.T, codes []*code, action state.Action) *code {
	t.Helper()
	for _, c := range slices.Backward(codes) {
		if c.Enter == action || c.Reduce == action {
			return c
		}
	}
	t.Fatalf("no code has the action %d", action)
	return nil
}

func TestPartsComeBeforeWholesAndLieWithinThem(t *testing.T) {
	codes := compiled(t, "oz", "declare fun {F X} if X > 0 then X|{F X-1} else nil end end {Show {F 2}}")
	for i, c := range codes {
		size := 0
		for range ast.Walk(c.Node) {
			size++
		}
		if int(c.Subtree.End-c.Subtree.Start) != size {
			t.Errorf("a %T of %d nodes has the subtree %v", c.Node, size, c.Subtree)
		}
		for _, part := range slices.Concat(c.Operands, c.Parts) {
			if !slices.Contains(codes[:i], part) || !c.Subtree.Has(part.Subtree.Start) {
				t.Errorf("a %T is not before and within its %T", part.Node, c.Node)
			}
		}
	}
}

func TestOnlyOzWaitsForAnOperand(t *testing.T) {
	oz := find(t, compiled(t, "oz", "declare X {Show X+1}"), state.DoComputeOrWait)
	suboz := find(t, compiled(t, "suboz", "+{1 2}"), state.DoCompute)
	if oz.Op != ast.Add || suboz.Op != ast.Add || oz.Immediate || !suboz.Immediate {
		t.Errorf("got %+v and %+v", oz, suboz)
	}
}

func TestOnlyFieldsThatTakeWorkAreLeftForLater(t *testing.T) {
	c := find(t, compiled(t, "oz", "declare fun {F X} r(1 X {F X} s(X+1)) end"), state.DoAhead)
	if len(c.Parts) != 2 || !c.Parts[0].IsLater || c.Parts[1].Op != ast.Add {
		t.Errorf("the later fields are %+v", c.Parts)
	}
}

func TestAPatternBecomesTestsWholesFirst(t *testing.T) {
	codes := compiled(t, "oz", "declare Y case Y of r([X] X !Y _) then skip end")
	p := find(t, codes, state.DoMatchingCase).Arms[0].Pattern
	type test struct {
		kind        state.TestKind
		parent, end int
	}
	var got []test
	for _, part := range p.Tests {
		got = append(got, test{part.Kind, part.Parent, part.End})
	}
	want := []test{
		{state.HasShape, -1, 7}, {state.HasShape, 0, 4}, {state.BindsName, 1, 3}, {state.IsLiteral, 1, 4},
		{state.SameAsBefore, 0, 5}, {state.SameAsPinned, 0, 6}, {state.MatchesAny, 0, 7},
	}
	if !slices.Equal(got, want) || !p.HasVariables {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestTheRepeatedNameOfTheSmallestSubpatternIsReported(t *testing.T) {
	codes := compiled(t, "pares", "let val (x, ((y, y), x)) = 0 in 0 end")
	if p := find(t, codes, state.DoPoseVal).Arms[0].Pattern; p.Repeated.Text != "y" || p.RepeatsAt != 6 {
		t.Errorf("%s repeats at test %d", p.Repeated.Text, p.RepeatsAt)
	}
}
