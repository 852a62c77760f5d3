package scan

import (
	"errors"
	"strings"
	"testing"
	"unicode"

	"paso/syntax/ast"
	"paso/syntax/diag"
	"paso/syntax/internal/asttest"
)

// parseBlocks reads a small language: item = WORD | NUMBER | STRING | "begin" {item} "end".
func parseBlocks(src *ast.Source) (n ast.Node, err error) {
	defer Catch(&err)
	keywords := []string{"begin", "end"}
	s := NewScanner(src)
	tokens := s.All(func() bool { return s.BlockComment("(*", "*)", true) }, func([]Token) Token {
		switch start, first := s.Pos, s.Peek(); {
		case IsDigit(first):
			kind := s.Digits(true)
			if kind == Float {
				s.Exponent("-")
			}
			return s.Token(start, kind, ast.Number)
		case first == '"':
			return s.Quoted(String, true)
		case unicode.IsLetter(first):
			s.TakeWhile(InName(""))
			return s.Word(start, keywords)
		}
		return s.Punct([]string{","})
	})
	p := &Parser{Source: src, Tokens: tokens, Keywords: keywords, HasFloats: true}
	n = item(p)
	p.ExpectKind(EOF, EndOfExpression)
	return n, nil
}

func item(p *Parser) ast.Node {
	switch next := p.Peek(0); next.Kind {
	case Integer, Float:
		return p.Next().Literal(p.Number(next))
	case String:
		return p.Next().Literal(ast.String(Unescape(next.Text, `"`)))
	case Word:
		return p.Next().Name()
	default:
	}
	return p.Between("begin", "end", func() ast.Node {
		block := &ast.Seq{}
		for p.Peek(0).Kind != EOF && !p.Peek(0).Is("end", ",") {
			block.Items = append(block.Items, item(p))
		}
		return block
	})
}

func TestLiteralsAndComments(t *testing.T) {
	asttest.Trees(t, parseBlocks, [][2]string{
		{"begin 1.5e-1 2.0E2 3.0e end", "(Seq 0.15 200 3 e)"},
		{"123456789012345678901234567890", "123456789012345678901234567890"},
		{Escape(`a"\b`, `"`), `a"\b`},
		{"(* a (* b *) c *) d", "d"},
	})
}

func TestErrorsPointAtTheirLikeliestCause(t *testing.T) {
	asttest.Errors(t, parseBlocks, [][3]string{
		{"begin a End", "1:1", "`end`"},
		{"begin 1,5 end", "1:7", "1.5"},
		{"begin 1,000,000 end", "1:7", "1000000"},
		{"begin “a” end", "1:7", "`\"`"},
		{"begin \"a\n \"b\" end", "1:7", "never closed"},
		{"begin\n  begin\n    a\n  b\nend", "1:1", "`begin` at 2:3"},
		{"1.0e999", "1:1", "too large"},
		{strings.Repeat("begin ", MaxNesting+1), "1:60001", "10000"},
	})
}

func TestOnlyATextThatEndsEarlyIsIncomplete(t *testing.T) {
	for text, want := range map[string]bool{"begin a": true, "(* a": true, "begin a end end": false} {
		_, err := parseBlocks(ast.NewSource("a", text))
		if failure, ok := errors.AsType[*diag.Error](err); !ok || failure.Incomplete != want {
			t.Errorf("%q gave %#v", text, err)
		}
	}
}

func TestTryDoesNotCatchALimit(t *testing.T) {
	src := ast.NewSource("a", "")
	if Try(func() { Fail(src, ast.Span{}, ATerm, NoHint) }) == nil {
		t.Error("a syntax error was lost")
	}
	var err error
	func() {
		defer Catch(&err)
		_ = Try(func() { FailTooManyTokens(src, ast.Span{}) })
	}()
	if err == nil {
		t.Error("the limit was caught")
	}
}
