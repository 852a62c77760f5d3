package kernel

import (
	"math"
	"strconv"
	"strings"

	"paso/syntax/ast"
	"paso/syntax/internal/oz/lex"
)

// constant writes a number or a literal so that it scans back as the same value.
func constant(value ast.Constant) text {
	switch value := value.(type) {
	case ast.Integer:
		return text(strings.Replace(value.String(), "-", "~", 1))
	case ast.Float:
		return float(float64(value))
	case ast.Atom:
		if value == "true" || value == "false" {
			return text(value)
		}
		return text(lex.QuoteAtom(string(value)))
	case ast.PlainAtom:
		return text(lex.QuoteAtom(string(value)))
	default:
		return "unit"
	}
}

func float(value float64) text {
	written := strconv.FormatFloat(value, 'g', -1, 64)
	if math.IsInf(value, 0) {
		written = strings.Replace(written, "Inf", "1e999", 1)
	}
	digits, exponent, hasExponent := strings.Cut(written, "e")
	if !strings.Contains(digits, ".") {
		digits += ".0"
	}
	if hasExponent {
		digits += "e" + exponent
	}
	return text(strings.NewReplacer("-", "~", "+", "").Replace(digits))
}

func quoted(characters string) text { return text(lex.Quote(characters, '"')) }

func integer(n int) text { return text(strconv.Itoa(n)) }

// isFeature reports whether a constant is an integer or a literal.
func isFeature(value ast.Constant) bool {
	_, isFloat := value.(ast.Float)
	return !isFloat
}
