package lex

import (
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"paso/syntax/ast"
	"paso/syntax/diag"
	"paso/syntax/internal/oz/predefined"
	"paso/syntax/internal/scan"
	"paso/syntax/words"
)

// Keywords holds the reserved words.
var Keywords = strings.Fields(`andthen at attr case catch choice class cond declare define dis div do else elsecase
	elseif elseof end export fail false feat finally for from fun functor if import in local lock meth mod not of or
	orelse prepare proc prop raise require self skip suchthat then thread true try unit`)

// punctuation lists longer marks first, since the longest match counts.
var punctuation = strings.Fields(`... ::: \=: =<: >=: .. :: := <- <= == \= =< >= =: <: >: !! []
	( ) [ ] { } | # : ; , . ^ $ _ = < > + - * / @ ~ !`)

// Ordinal stands between the name of a variable and its number on the screen, as in X^2.
const Ordinal = "^"

var inName = scan.InName("_")

// maxFaults is how many scanning errors a text may have before it is taken not to be a program at all.
const maxFaults = 10_000

// A scanner goes on after an error, since the error spoils only its own block. It leaves a placeholder, a token with no
// text, where the error was.
type scanner struct {
	*scan.Scanner
	// faults holds the error of each placeholder, by its offset.
	faults map[int]*diag.Error
	// unclosed holds the error for each kind of quote that is known never to close, so the text is searched only once.
	unclosed map[rune]*diag.Error
	// readsShown admits the names that only the screen writes: X^2, #12 and _7.
	readsShown bool
	// hasRead means that a token has been scanned.
	hasRead bool
}

func newScanner(src *ast.Source) *scanner {
	return &scanner{Scanner: scan.NewScanner(src), faults: map[int]*diag.Error{}, unclosed: map[rune]*diag.Error{}}
}

func isFault(token scan.Token) bool { return token.Kind == scan.Punct && token.Text == "" }

func (s *scanner) tokens() []scan.Token { return s.All(s.comment, s.tokenOrFault) }

// comment consumes a comment or a "?", which Oz treats as white space. A comment that is never closed is an error,
// unless it starts on the last line of a program, where it hides no code.
func (s *scanner) comment() bool {
	start := s.Pos
	if s.Take("?") || s.LineComment("%") {
		return true
	}
	if !strings.HasPrefix(s.Rest(), "/*") {
		return false
	}
	failure := scan.Try(func() { s.BlockComment("/*", "*/", true) })
	switch {
	case failure == nil:
	case s.hasRead && !strings.Contains(strings.TrimSpace(s.Source.Text[start:]), "\n"):
		s.Token(start, scan.EOF, ast.Comment)
	default:
		s.Pos, s.faults[start] = start, failure
		return false
	}
	return true
}

func (s *scanner) tokenOrFault(before []scan.Token) (token scan.Token) {
	start := s.Pos
	s.hasRead = true
	if s.faults[start] != nil {
		s.Pos = len(s.Source.Text)
		return scan.Token{Span: s.Token(start, scan.Punct, ast.Comment).Span, Kind: scan.Punct}
	}
	failure := scan.Try(func() { token = s.token(before) })
	if failure == nil {
		return token
	}
	s.faults[start] = failure
	if len(s.faults) > maxFaults {
		panic(Tokens{List: before, faults: s.faults}.FirstError())
	}
	_, size := utf8.DecodeRuneInString(s.Source.Text[start:])
	s.Pos = max(s.Pos, start+size)
	return scan.Token{Span: ast.Span{Start: start, End: s.Pos}, Kind: scan.Punct}
}

func (s *scanner) token(before []scan.Token) scan.Token {
	var previous scan.Token
	if len(before) > 0 {
		previous = before[len(before)-1]
	}
	start, first := s.Pos, s.Peek()
	switch {
	case s.TakeBeforeDigit("~") || scan.IsDigit(first):
		return s.number(start, previous.Is("."))
	case first == '"':
		return s.quotation(scan.String)
	case first == '\'':
		return s.quotation(scan.QuotedAtom)
	case first == '`':
		token := s.quotation(scan.Variable)
		token.Text = s.Source.Slice(token.Span)
		return token
	case first == '&':
		return s.character()
	case first == '\\' && !strings.HasPrefix(s.Rest(), `\=`):
		return s.directive()
	case s.readsShown && (s.TakeBeforeDigit("_") || !EndsOperand(previous) && s.TakeBeforeDigit("#")):
		s.Digits(false)
		return s.Token(start, scan.Variable, ast.Plain)
	case unicode.IsUpper(first):
		return s.variable()
	case unicode.IsLetter(first):
		s.TakeWhile(inName)
		if token := s.Word(start, Keywords); token.Kind == scan.Keyword {
			return token
		}
		return s.Token(start, scan.Word, ast.Symbol)
	}
	return s.Punct(punctuation)
}

func (s *scanner) variable() scan.Token {
	start := s.Pos
	s.TakeWhile(inName)
	if s.readsShown && s.TakeBeforeDigit(Ordinal) {
		s.Digits(false)
	}
	if predefined.Has(s.Source.Text[start:s.Pos]) {
		return s.Token(start, scan.Variable, ast.Builtin)
	}
	return s.Token(start, scan.Variable, ast.Plain)
}

// EndsOperand reports whether a token can be the last of an operand.
func EndsOperand(token scan.Token) bool {
	return token.Kind != scan.EOF && token.Kind != scan.Punct && token.Kind != scan.Keyword ||
		token.Is(")", "]", "}", "_", "$", "end", "true", "false", "unit", "self")
}

var (
	prefixedDigits = regexp.MustCompile(`^0([xX][0-9a-fA-F]+|[bB][01]+)`)
	badExponent    = regexp.MustCompile(`^[eE]-\d+`)
)

// number scans a number after its sign. A feature is never a float, so L.2.1 is two selections.
func (s *scanner) number(start int, isFeature bool) scan.Token {
	if s.Peek() == '0' {
		if digits := prefixedDigits.FindString(s.Rest()); digits != "" {
			s.Take(digits)
			return s.Token(start, scan.Integer, ast.Number)
		}
	}
	s.Digits(false)
	if isFeature || strings.HasPrefix(s.Rest(), "..") || !s.Take(".") {
		token := s.Token(start, scan.Integer, ast.Number)
		if strings.TrimPrefix(token.Text, "~")[0] == '0' && strings.ContainsAny(token.Text, "89") {
			message := words.New("oz.not-octal", diag.Elide(token.Text, 30))
			scan.Fail(s.Source, token.Span, message, words.New("oz.leading-zero"))
		}
		return token
	}
	s.Digits(false)
	if !s.Exponent("~") {
		s.Take(badExponent.FindString(s.Rest()))
	}
	if strings.Contains(s.Source.Text[start:s.Pos], "-") {
		span := ast.Span{Start: start, End: s.Pos}
		scan.Fail(s.Source, span, words.New("suboz.bad-exponent"), words.New("suboz.negative-exponent"))
	}
	return s.Token(start, scan.Float, ast.Number)
}

// SyntaxKeywords holds the keywords whose misspelling causes a syntax error. A misspelt constant is just an atom.
var SyntaxKeywords = slices.DeleteFunc(slices.Clone(Keywords), func(keyword string) bool {
	return keyword == "true" || keyword == "false" || keyword == "unit"
})

// CapitalHint explains an atom that stands where a variable should.
var CapitalHint = words.New("suboz.capital")
