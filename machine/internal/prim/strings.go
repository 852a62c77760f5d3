package prim

import (
	"math/big"
	"strings"
	"unicode"
	"unicode/utf8"

	"paso/machine/internal/store"
	"paso/syntax/ast"
	"paso/syntax/diag"
)

func (c *Context) text(op ast.Op, args []store.Value) (store.Value, *Refusal) {
	if op == ast.Concat {
		return c.concat(args)
	}
	if op == ast.ToString {
		if !args[0].IsInt() {
			return store.None, wrong(args[0], Integer)
		}
		c.Work += bits(args[0])
		return store.String(args[0].BigInt().String()), nil
	}
	text, ok := args[0].AsText()
	switch {
	case !ok:
		return store.None, wrong(args[0], String)
	case op == ast.Length:
		return store.Int(int64(text.Runes)), nil
	case op == ast.StartFlow:
		return (store.Flow{Text: text}).AsValue(), nil
	}
	c.Work += text.Bytes
	if op == ast.ToInt {
		return toInt(args[0], text.String())
	}
	return store.String(filter(op, text.String())), nil
}

func (c *Context) concat(args []store.Value) (store.Value, *Refusal) {
	joined := &store.Text{}
	for _, arg := range args {
		text, ok := arg.AsText()
		if !ok {
			return store.None, wrong(arg, Strings)
		}
		if joined.Bytes+text.Bytes > c.MaxStringBytes {
			return store.None, &Refusal{Kind: diag.Limit, Wanted: String}
		}
		joined = joined.Concat(text)
	}
	return joined.AsValue(), nil
}

// maxDigits bounds a conversion to an integer, which takes quadratic time.
const maxDigits = 200_000

func toInt(operand store.Value, text string) (store.Value, *Refusal) {
	text = strings.TrimLeftFunc(text, unicode.IsSpace)
	digits := strings.TrimPrefix(text, "-")
	if digits == "" || strings.Trim(digits, "0123456789") != "" {
		return store.None, &Refusal{Kind: diag.BadInt, Operand: operand}
	}
	if len(digits) > maxDigits {
		return store.None, &Refusal{Kind: diag.Limit, Wanted: Numbers}
	}
	n, _ := new(big.Int).SetString(text, 10)
	return store.BigInt(n), nil
}

func filter(op ast.Op, text string) string {
	switch op {
	case ast.Upper:
		return strings.ToUpper(text)
	case ast.Lower:
		return strings.ToLower(text)
	case ast.Trim:
		return strings.Map(func(r rune) rune {
			if unicode.IsSpace(r) {
				return -1
			}
			return r
		}, text)
	default:
		reversed := make([]byte, 0, len(text))
		for text != "" {
			_, size := utf8.DecodeLastRuneInString(text)
			reversed, text = append(reversed, text[len(text)-size:]...), text[:len(text)-size]
		}
		return string(reversed)
	}
}
