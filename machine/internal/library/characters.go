package library

import (
	"unicode"

	"paso/machine/internal/prim"
	"paso/machine/internal/store"
)

func defineCharacters() {
	define("Char.is", typeTest(prim.Character), "IsChar")
	for name, holds := range map[string]func(rune) bool{
		"isLower": unicode.IsLower, "isUpper": unicode.IsUpper, "isAlpha": unicode.IsLetter,
		"isDigit": isDigit, "isAlNum": isAlphanumeric, "isSpace": unicode.IsSpace, "isPunct": isPunctuation,
		"isCntrl": unicode.IsControl, "isGraph": isVisible, "isPrint": unicode.IsGraphic,
		"isXDigit": func(r rune) bool { return unicode.Is(unicode.ASCII_Hex_Digit, r) },
	} {
		define("Char."+name, predicate(prim.Character, func(v value) bool { return holds(rune(v.N)) }))
	}
	define("Char.toLower", ofCharacter(unicode.ToLower))
	define("Char.toUpper", ofCharacter(unicode.ToUpper))
	define("Char.toAtom", pure(prim.Character, characterToAtom))
	define("Char.type", pure(prim.Character, func(v value) value { return store.PlainAtom(characterType(rune(v.N))) }))
}

func ofCharacter(convert func(rune) rune) *Procedure {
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
