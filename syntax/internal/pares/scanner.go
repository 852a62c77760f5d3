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

var punctuation = strings.Fields("=> <= >= <> = < > + - * / ~ | ( ) { } , ; . _")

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
		return s.Punct(punctuation)
	})
}

var quotedName = strings.NewReplacer(`\\`, `\`, "\\`", "`", `\"`, `"`, `\n`, "\n", `\t`, "\t")

var smlKeywords = []string{"val", "fun", "let", "in", "end", "and", "true", "false"}

var smlPunctuation = []string{
	"::", "=>", "->", "=", "+", "-", "*", "~", "@", "(", ")", "[", "]", ",", ";", ":", "_", ".",
	"|", "<", ">", "{", "}", "^", "#", "!", "/", "'",
}

// replNoise matches the banners of a Standard ML top level, which a pasted transcript may hold.
var replNoise = regexp.MustCompile("^(Moscow ML version|Enter `quit|\\[(opening|closing) )")

type smlScanner struct {
	*scan.Scanner
	brackets int // how many brackets are open
}

func smlTokens(src *ast.Source) []scan.Token {
	s := &smlScanner{Scanner: scan.NewScanner(src)}
	return s.All(func() bool { return s.BlockComment("(*", "*)", true) || s.answer() }, s.token)
}

// marked reports whether a transcript's mark, such as the prompt "-", stands alone at the start of a line.
func (s *smlScanner) marked(mark string) bool {
	after, found := strings.CutPrefix(s.Rest(), mark)
	return found && s.atMargin() && (after == "" || unicode.IsSpace(rune(after[0])))
}

// atMargin reports whether the cursor is at the start of a line, or just after a prompt that starts the line.
func (s *smlScanner) atMargin() bool {
	before := strings.TrimSuffix(s.Source.Text[:s.Pos], "- ")
	return before == "" || strings.HasSuffix(before, "\n")
}

// answer consumes the top level's answer in a transcript, with its indented continuation lines.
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
		// Strings hold only names, so they are read from the normalised text.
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
	mark := s.Punct(smlPunctuation)
	if mark.Is("(", "[") {
		s.brackets++
	} else if mark.Is(")", "]") {
		s.brackets--
	}
	return mark
}
