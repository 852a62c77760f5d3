package library

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"paso/machine/internal/prim"
	"paso/machine/internal/state"
	"paso/machine/internal/store"
)

func defineVirtualStrings() {
	define("VirtualString.is", function(func(c *Call) *fault {
		return c.returnValidity(c.readText("-"))
	}, anything).withLocals(textLocals), "IsVirtualString")
	define("VirtualString.toString", ofText(true, (*Call).returnString))
	define("VirtualString.toStringWithTail", function(toStringWithTail, anything, anything).withLocals(textLocals))
	define("VirtualString.toAtom", ofText(true, returnAtom))
	define("VirtualString.length", ofText(true, func(c *Call, text string) *fault {
		return c.Return(store.Int(int64(utf8.RuneCountInString(text))))
	}))
	define("VirtualString.changeSign", function(changeSign, anything, anything).withLocals(textLocals+1))
}

// The local variables for reading a virtual string, counted back from the end of Args.
const (
	currentPart  = iota + 1 // the part that is being read
	pendingParts            // the stack of parts still to read
	textSoFar

	textLocals = iota
)

// ofText makes a procedure of a virtual string. The procedure waits until the whole string is known.
func ofText(yields bool, run func(c *Call, text string) *fault) *Procedure {
	return &Procedure{Takes: []prim.Want{anything}, Yields: yields, Locals: textLocals, Run: func(c *Call) *fault {
		if done, f := c.readText("-"); !done {
			return f
		}
		return run(c, c.textRead().String())
	}}
}

func (c *Call) textRead() *store.Text { return c.Args[len(c.Args)-textSoFar].Ref().(*store.Text) }

// readText continues reading the virtual string in Args[0], and uses minus as the sign of negative numbers. Its results
// mean the same as those of Call.each.
func (c *Call) readText(minus string) (done bool, f *fault) { return c.readTextOf(c.Args[0], minus) }

func (c *Call) readTextOf(whole value, minus string) (done bool, f *fault) {
	soFar := &c.Args[len(c.Args)-textSoFar]
	if soFar.IsNone() {
		*soFar, c.Args[len(c.Args)-currentPart] = store.String(""), whole
	}
	var text strings.Builder
	done, f = c.readParts(&text, whole, minus)
	c.Spend(text.Len())
	*soFar = c.textRead().Concat(store.String(text.String()).Ref().(*store.Text)).AsValue()
	if int64(c.textRead().Bytes) > c.MemoryLimit()/4 {
		return false, Fails(state.TooLarge)
	}
	return done, f
}

// textPerStep is about the most bytes that one step reads.
const textPerStep = 1 << 20

func (c *Call) readParts(text *strings.Builder, whole value, minus string) (done bool, f *fault) {
	inHand, toRead := &c.Args[len(c.Args)-currentPart], len(c.Args)-pendingParts
	for !c.ShouldPause() {
		if text.Len() > textPerStep {
			c.Action = Continue
			break
		}
		if f := c.checkNesting(isTextNode, whole); f != nil {
			return false, f
		}
		part := inHand.Deref()
		if cell, ok := part.ListCell(); ok {
			if f := cmp.Or(expect(prim.Character, cell.Fields()[0]), expect(prim.List, cell.Fields()[1])); f != nil {
				return false, f
			}
			text.WriteRune(rune(cell.Fields()[0].Deref().N))
			*inHand = cell.Fields()[1]
			continue
		}
		if shape, _ := part.Parts(); shape.IsHash() {
			for _, inner := range slices.Backward(valuesOf(part)) {
				c.push(toRead, inner)
			}
			c.work += len(valuesOf(part))
		} else if f := writeLeaf(c, text, *inHand, minus); f != nil {
			return false, f
		}
		next, ok := c.pop(toRead)
		if !ok {
			return true, nil
		}
		*inHand = next
	}
	return false, nil
}

func isTextNode(shape *store.Shape) bool { return isListCell(shape) || shape.IsHash() }

func writeLeaf(h Host, text *strings.Builder, written value, minus string) *fault {
	switch leaf := written.Deref(); leaf.Kind() {
	case store.KindAtom:
		if name, _ := leaf.Atom(); name != "nil" && name != "#" {
			text.WriteString(name)
		}
	case store.KindInteger:
		digits, f := h.Text(leaf)
		text.WriteString(strings.ReplaceAll(digits, "~", minus))
		return f
	case store.KindFloat:
		text.WriteString(strings.ReplaceAll(floatText(floatOf(leaf)), "-", minus))
	default:
		return Needs(prim.Text, written)
	}
	return nil
}

// floatText writes five significant digits, always with a point.
func floatText(f float64) string {
	text := strings.ReplaceAll(strconv.FormatFloat(f, 'g', 5, 64), "+", "")
	if math.IsInf(f, 0) || math.IsNaN(f) {
		return strings.ToLower(text)
	}
	if strings.Contains(text, ".") {
		return text
	}
	if mantissa, exponent, ok := strings.Cut(text, "e"); ok {
		return mantissa + ".0e" + exponent
	}
	return text + ".0"
}

func toStringWithTail(c *Call) *fault {
	if done, f := c.readText("-"); !done {
		return f
	}
	if f := c.reserve(int64(c.textRead().Runes), cellBytes); f != nil {
		return f
	}
	return c.Return(c.prepend(c.textRead().String(), c.Args[1]))
}

// changeSign reads the sign in Args[1], and then the virtual string whose negative numbers get that sign.
func changeSign(c *Call) *fault {
	const sign = 2
	if c.Args[sign].IsNone() {
		if done, f := c.readTextOf(c.Args[1], "-"); !done {
			return f
		}
		c.Args[sign], c.Args[len(c.Args)-textSoFar] = c.textRead().AsValue(), store.None
	}
	if done, f := c.readText(c.Args[sign].Ref().(*store.Text).String()); !done {
		return f
	}
	return c.returnString(c.textRead().String())
}
