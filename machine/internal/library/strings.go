package library

import (
	"math/big"
	"regexp"
	"strconv"
	"strings"

	"paso/machine/internal/prim"
	"paso/machine/internal/state"
	"paso/machine/internal/store"
)

func defineStrings() {
	define("Atom.is", typeTest(prim.Atom), "IsAtom")
	define("Atom.toString", function(atomToString, prim.Atom), "AtomToString")

	define("String.is", isListOf(prim.Character), "IsString")
	define("String.toAtom", ofString(returnAtom), "StringToAtom")
	define("String.toInt", ofText(true, stringToInt), "StringToInt")
	define("String.toFloat", ofText(true, stringToFloat), "StringToFloat")
	define("String.isAtom", ofString(func(c *Call, text string) *fault {
		return c.Return(store.Bool(!strings.Contains(text, "\x00")))
	}))
	define("String.isInt", matches(integerSyntax))
	define("String.isFloat", matches(floatSyntax))
	define("String.token", procedure(token, anything, anything, anything, anything))
	define("String.tokens", stream(tokens, anything, anything).withLocals(1))
}

var (
	integerSyntax = regexp.MustCompile(`^[~-]?([0-9]+|0[xX][0-9a-fA-F]+|0[bB][01]+)$`)
	floatSyntax   = regexp.MustCompile(`^[~-]?[0-9]+(\.[0-9]*)?([eE][~-]?[0-9]+)?$`)
)

// ofString makes a function of a string. The function waits until the whole string is known.
func ofString(run func(c *Call, text string) *fault) *Procedure {
	return function(func(c *Call) *fault {
		var text strings.Builder
		for _, character := range elements(c, c.Args[0]) {
			text.WriteRune(rune(character.Deref().N))
		}
		return run(c, text.String())
	}, anything).afterWholeList(0, expecting(prim.Character))
}

func matches(syntax *regexp.Regexp) *Procedure {
	return ofText(true, func(c *Call, text string) *fault { return c.Return(store.Bool(syntax.MatchString(text))) })
}

func (c *Call) returnString(text string) *fault {
	if f := c.reserve(int64(len(text)), cellBytes); f != nil {
		return f
	}
	return c.Return(c.String(text))
}

func returnAtom(c *Call, text string) *fault { return c.Return(store.PlainAtom(text)) }

func atomToString(c *Call) *fault {
	text, _ := c.Args[0].Atom()
	return c.returnString(text)
}

// shownAsString returns what Show would write.
func shownAsString(c *Call) *fault {
	text, f := c.Text(c.Args[0])
	if f != nil {
		return f
	}
	return c.returnString(text)
}

// maxDigits bounds a conversion to an integer, which cannot be interrupted.
const maxDigits = 1 << 20

func stringToInt(c *Call, text string) *fault {
	switch {
	case !integerSyntax.MatchString(text):
		return Fails(state.NotAnInteger, c.Args[0])
	case len(text) > maxDigits:
		return Fails(state.TooLarge)
	}
	return c.Return(integerOf(text))
}

// integerOf converts a text that has the integerSyntax.
func integerOf(text string) value {
	text = strings.ReplaceAll(text, "~", "-")
	n, ok := new(big.Int).SetString(text, 0)
	if !ok { // a leading 0 with digits that are not octal
		n, _ = new(big.Int).SetString(text, 10)
	}
	return store.BigInt(n)
}

func stringToFloat(c *Call, text string) *fault {
	if !floatSyntax.MatchString(text) {
		return Fails(state.NotAFloat, c.Args[0])
	}
	return c.Return(parsedFloat(text))
}

// parsedFloat converts a text that has the floatSyntax.
func parsedFloat(text string) value {
	f, _ := strconv.ParseFloat(strings.ReplaceAll(text, "~", "-"), 64) // a number out of range becomes infinite
	return store.Float(f)
}

func token(c *Call) *fault {
	switch separator, done, f := c.seek(0, c.Args[1], func(element value) *fault { return c.extend(2, element) }); {
	case !done:
		return f
	case separator == nil:
		return c.bindBoth(store.Nil, store.Nil)
	default:
		return c.bindBoth(store.Nil, separator.Fields()[1])
	}
}

// tokens emits each token as soon as it has ended, and leaves out an empty last token.
func tokens(c *Call) *fault {
	const backward = 2
	for {
		separator, done, f := c.seek(0, c.Args[1], func(element value) *fault {
			c.push(backward, element)
			return nil
		})
		if !done {
			return f
		}
		if separator == nil && c.Args[backward].IsNone() {
			return c.Return(store.Nil)
		}
		if f := c.Emit(c.reversedOnto(c.Args[backward], store.Nil)); f != nil {
			return f
		}
		c.Args[backward] = store.None
		if separator == nil {
			continue
		}
		if f := c.advanceList(0, separator); f != nil {
			return f
		}
	}
}
