package pares

import (
	"regexp"
	"strings"
	"unicode"

	"paso/syntax/ast"
	"paso/syntax/internal/scan"
)

var keywords = []string{
	"let", "val", "rec", "local", "in", "end", "fn", "if", "then", "else", "cond", "iter", "until", "yield",
	"as", "op", "and", "or", "div", "true", "false",
}

var marks = []string{"=>", "<=", ">=", "<>", "=", "<", ">", "+", "-", "*", "/", "~", "|", "(", ")", "{", "}", ",", ";", ".", "_"}

var inName = scan.InName("_'")

// readableTokens scans the readable notation, where a name that is not a word stands between backquotes.
func readableTokens(src *ast.Source) []scan.Token {
	s := scan.NewScanner(src)
	comment := func() bool { return s.BlockComment("(*", "*)", true) }
	return s.All(comment, func([]scan.Token) scan.Token {
		start, first := s.Pos, s.Peek()
		switch {
		case s.TakeBeforeDigit("~") || scan.IsDigit(first):
			return s.Token(start, s.Digits(false), ast.Number)
		case first == '`':
			token := s.Quoted(scan.Word, true)
			token.Text = quotedName.Replace(src.Text[token.Start+1 : token.End-1])
			return token
		case unicode.IsLetter(first):
			s.TakeWhile(inName)
			return s.Word(start, keywords)
		}
		return s.Punct(marks)
	})
}

var quotedName = strings.NewReplacer(`\\`, `\`, "\\`", "`", `\"`, `"`, `\n`, "\n", `\t`, "\t")

var smlKeywords = []string{"val", "fun", "let", "in", "end", "and", "true", "false"}

var smlMarks = []string{
	"::", "=>", "->", "=", "+", "-", "*", "~", "@", "(", ")", "[", "]", ",", ";", ":", "_", ".",
	"|", "<", ">", "{", "}", "^", "#", "!", "/", "'",
}

// replNoise matches what a Standard ML top level prints without an answer's mark.
var replNoise = regexp.MustCompile("^(Moscow ML version|Enter `quit|\\[(opening|closing) )")

type smlScanner struct {
	*scan.Scanner
	brackets int // that are open
}

func smlTokens(src *ast.Source) []scan.Token {
	s := &smlScanner{Scanner: scan.NewScanner(src)}
	return s.All(func() bool { return s.BlockComment("(*", "*)", true) || s.answer() }, s.token)
}

// marked reports whether a transcript's mark stands alone at the very start of a line.
func (s *smlScanner) marked(mark string) bool {
	after, found := strings.CutPrefix(s.Rest(), mark)
	return found && s.atMargin() && (after == "" || unicode.IsSpace(rune(after[0])))
}

// atMargin reports whether a line starts here, or would but for an empty prompt.
func (s *smlScanner) atMargin() bool {
	before := strings.TrimSuffix(s.Source.Text[:s.Pos], "- ")
	return before == "" || strings.HasSuffix(before, "\n")
}

// answer consumes a transcript's answer and the indented lines that it goes on over.
func (s *smlScanner) answer() bool {
	if starts := s.marked(">") || s.marked("!") || s.atMargin() && replNoise.MatchString(s.Rest()); !starts {
		return false
	}
	for {
		s.LineComment("")
		line := strings.TrimPrefix(s.Rest(), "\n")
		content := strings.TrimLeft(line, " \t")
		if len(content) == len(line) || content == "" || strings.HasPrefix(content, "(*") || content[0] == '\n' {
			return true
		}
		s.Pos += len("\n")
	}
}

func (s *smlScanner) token([]scan.Token) scan.Token {
	start, first := s.Pos, s.Peek()
	switch {
	case s.marked("-") && s.brackets <= 0:
		// A prompt ends whatever was typed before it.
		s.Pos++
		token := s.Token(start, scan.Punct, ast.Comment)
		token.Text = ";"
		return token
	case s.TakeBeforeDigit("~") || scan.IsDigit(first):
		return s.Token(start, s.Digits(false), ast.Number)
	case first == '"':
		// Strings hold only names, so they are read in their cleaned form.
		token := s.Quoted(scan.String, true)
		token.Text = quotedName.Replace(s.Source.Text[token.Start+1 : token.End-1])
		return token
	case unicode.IsLetter(first):
		s.TakeWhile(inName)
		if _, ok := constructors[s.Source.Text[start:s.Pos]]; ok {
			return s.Token(start, scan.Word, ast.Builtin)
		}
		return s.Word(start, smlKeywords)
	}
	mark := s.Punct(smlMarks)
	if mark.Is("(", "[") {
		s.brackets++
	} else if mark.Is(")", "]") {
		s.brackets--
	}
	return mark
}
