package syntax

// This file holds what is kept only because it has been released.

// ParseEquations reads SubOz terms, two by two, as a program that unifies each pair.
func ParseEquations(terms []string) (*File, error) {
	return Unification{Notation: OzTerms}.ParseTerms(terms)
}
