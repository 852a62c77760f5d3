// Package chars holds the module Char.
package chars

import (
	"unicode"

	"paso/machine/internal/library"
	"paso/machine/internal/prim"
	"paso/machine/internal/state"
	"paso/machine/internal/store"
)

type value = store.Value

func init() { library.Extend(define) }

// pure makes a function of one argument that cannot fail.
func pure(want prim.Want, of func(value) value) *library.Procedure {
	return library.Function(func(c *library.Call) *state.Fault { return c.Return(of(c.Args[0])) }, want)
}

func predicate(want prim.Want, holds func(value) bool) *library.Procedure {
	return pure(want, func(v value) value { return store.Bool(holds(v)) })
}

func define() {
	library.Define("Char.is", predicate(prim.AnyValue, prim.Character.Accepts), "IsChar")
	for name, holds := range map[string]func(rune) bool{
		"isLower": unicode.IsLower, "isUpper": unicode.IsUpper, "isAlpha": unicode.IsLetter,
		"isDigit": isDigit, "isAlNum": isAlphanumeric, "isSpace": unicode.IsSpace, "isPunct": isPunctuation,
		"isCntrl": unicode.IsControl, "isGraph": isVisible, "isPrint": unicode.IsGraphic,
		"isXDigit": func(r rune) bool { return unicode.Is(unicode.ASCII_Hex_Digit, r) },
	} {
		library.Define("Char."+name, predicate(prim.Character, func(v value) bool { return holds(rune(v.N)) }))
	}
	library.Define("Char.toLower", ofCharacter(unicode.ToLower))
	library.Define("Char.toUpper", ofCharacter(unicode.ToUpper))
	library.Define("Char.toAtom", pure(prim.Character, characterToAtom))
	library.Define("Char.type", pure(prim.Character, func(v value) value {
		return store.PlainAtom(characterType(rune(v.N)))
	}))
}

func ofCharacter(convert func(rune) rune) *library.Procedure {
	return pure(prim.Character, func(v value) value { return store.Int(int64(convert(rune(v.N)))) })
}

func isDigit(r rune) bool        { return '0' <= r && r <= '9' }
func isAlphanumeric(r rune) bool { return unicode.IsLetter(r) || isDigit(r) }
func isVisible(r rune) bool      { return unicode.IsGraphic(r) && !unicode.IsSpace(r) }
func isPunctuation(r rune) bool  { return isVisible(r) && !isAlphanumeric(r) }

func characterToAtom(v value) value {
	if v.N == 0 {
		return store.PlainAtom("")
	}
	return store.PlainAtom(string(rune(v.N)))
}

func characterType(r rune) string {
	switch {
	case unicode.IsLower(r):
		return "lower"
	case unicode.IsUpper(r):
		return "upper"
	case isDigit(r):
		return "digit"
	case unicode.IsSpace(r):
		return "space"
	case isPunctuation(r):
		return "punct"
	}
	return "other"
}
