package phrase

import (
	"slices"
	"testing"
)

func variable(name string) *Variable { return &Variable{Name: name} }

func equation(left, right Phrase) *Chain {
	return &Chain{Level: Unifying, Operands: []Phrase{left, right}}
}

func TestWhatADeclarationPartDeclares(t *testing.T) {
	pattern := &List{Items: []Phrase{variable("H"), &Variable{Name: "Escaped", Escaped: true}}, Tail: variable("T")}
	nested := &Body{
		Declared: []Declaration{{Name: "Hidden"}},
		Phrases:  []Phrase{equation(variable("Hidden"), &Wildcard{}), equation(variable("Seen"), &Wildcard{})},
	}
	got := DeclaredBy([]Phrase{
		variable("P"), equation(pattern, variable("Right")), nested,
		&Procedure{Name: variable("P")}, &Call{Callee: variable("Called")},
	})
	want := []Declaration{{Name: "P", IsProcedure: true}, {Name: "H"}, {Name: "T"}, {Name: "Seen"}}
	if !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestAPatternDeclaresBothSidesOfAnEquation(t *testing.T) {
	got := NamesOf(PatternVariables(equation(variable("A"), &Record{Fields: []Field{{Value: variable("B")}}})))
	if !slices.Equal(got, []string{"A", "B"}) {
		t.Errorf("got %v", got)
	}
}
