package lex

import (
	"errors"
	"io/fs"
	"path/filepath"
	"slices"
	"strings"
	"unicode"

	"paso/syntax/ast"
	"paso/syntax/diag"
	"paso/syntax/internal/scan"
	"paso/syntax/words"
)

// An Opener returns the decoded text of a file that a program inserts.
type Opener func(path string) (*ast.Source, error)

const (
	maxInserts = 256
	// maxInserted bounds the size of a source together with its inserts. It is also the limit on a single file.
	maxInserted = 16 << 20
)

var directives = strings.Fields(`insert define undef ifdef ifndef else endif
	switch line pushSwitches popSwitches localSwitches`)

// directive scans a directive as one token, whose Text is the directive's name, a space and its argument.
func (s *scanner) directive() scan.Token {
	start := s.Pos
	s.Take(`\`)
	s.TakeWhile(unicode.IsLetter)
	name, argument := s.Source.Text[start+1:s.Pos], ""
	if !slices.Contains(directives, name) {
		span := ast.Span{Start: start, End: s.Pos}
		message := words.New("oz.no-directive", diag.Elide(s.Source.Slice(span), 30))
		scan.Fail(s.Source, span, message, diag.Suggestion(name, directives))
	}
	token := s.Token(start, scan.Punct, ast.Keyword)
	switch name {
	case "switch", "line":
		s.TakeWhile(func(r rune) bool { return r != '\n' && r != '%' })
	case "insert", "define", "undef", "ifdef", "ifndef":
		argument = s.argument()
		if argument == "" {
			scan.Fail(s.Source, token.Span, words.New("oz.bare-directive", token.Text), scan.NoHint)
		}
	}
	token.End, token.Text = s.Pos, token.Text+" "+argument
	return token
}

func (s *scanner) argument() string {
	s.TakeWhile(func(r rune) bool { return r == ' ' || r == '\t' })
	if s.Peek() == '\'' || s.Peek() == '"' {
		return s.quotedArgument()
	}
	start := s.Pos
	s.TakeWhile(func(r rune) bool { return !unicode.IsSpace(r) && r != '%' })
	return s.Source.Text[start:s.Pos]
}

// quotedArgument scans a directive's argument in quotes. A bad escape there is most likely the separator of a Windows
// path, and gets a hint that says so.
func (s *scanner) quotedArgument() (text string) {
	start := s.Pos
	failure := scan.Try(func() { text = s.quotation(scan.QuotedAtom).Text })
	if failure == nil {
		return text
	}
	if hint := slashHint(s.Source.Text[start:s.Pos]); !hint.IsZero() {
		message, _ := failure.Words()
		failure.Reword(message, hint)
	}
	panic(failure)
}

// slashHint suggests slashes for a path whose backslashes cannot have been read as separators.
func slashHint(written string) words.Message {
	withSlashes := diag.Elide(strings.NewReplacer(`\\`, "/", `\`, "/").Replace(written), 60)
	switch {
	case !strings.Contains(written, `\`):
	case strings.ContainsAny(written[:1], `'"`) && strings.Contains(strings.ReplaceAll(written, `\\`, ""), `\`):
		return words.New("oz.path-escape", withSlashes)
	case filepath.Separator != '\\':
		return words.New("oz.path-backslash", withSlashes)
	}
	return scan.NoHint
}

// A splicer carries out the directives of a source. It appends the text of each inserted file to the source.
type splicer struct {
	source *ast.Source
	open   Opener
	tokens []scan.Token
	faults map[int]*diag.Error
	macros map[string]bool
	// reading holds the files that are being read, outermost first.
	reading []string
}

func newSplicer(src *ast.Source, open Opener) *splicer {
	return &splicer{source: src, open: open, faults: map[int]*diag.Error{}, macros: map[string]bool{}}
}

// splice carries out the directives among a scanner's tokens, and returns the splicer with the tokens that result.
func splice(s *scanner, open Opener) *splicer {
	sp := newSplicer(s.Source, open)
	sp.faults = s.faults
	tokens := s.tokens()
	sp.tokens = make([]scan.Token, 0, len(tokens))
	sp.file(s.Source.Name, tokens)
	return sp
}

// take returns the tokens so far, and starts a new list.
func (sp *splicer) take() Tokens {
	taken := Tokens{List: sp.tokens, faults: sp.faults}
	sp.tokens = nil
	return taken
}

// A condition is an \ifdef or an \ifndef whose \endif has not been reached.
type condition struct {
	at ast.Span
	// reached says whether the text around the condition is in use, and holds whether its current branch is.
	reached, holds bool
}

// file appends the tokens of one file, and carries out its directives.
func (sp *splicer) file(path string, tokens []scan.Token) {
	sp.reading = append(sp.reading, filepath.Clean(path))
	var open []condition
	for _, token := range tokens[:len(tokens)-1] {
		last := len(open) - 1
		reached := last < 0 || open[last].reached && open[last].holds
		name, argument, _ := strings.Cut(token.Text, " ")
		switch {
		case !IsDirective(token):
			if reached {
				sp.tokens = append(sp.tokens, token)
			}
		case name == `\ifdef`, name == `\ifndef`:
			open = append(open, condition{token.Span, reached, sp.macros[argument] == (name == `\ifdef`)})
		case (name == `\else` || name == `\endif`) && last < 0:
			sp.fault(token.Span, words.New("oz.no-ifdef", name), scan.NoHint)
		case name == `\else`:
			open[last].holds = !open[last].holds
		case name == `\endif`:
			open = open[:last]
		case !reached:
		case name == `\define`, name == `\undef`:
			sp.macros[argument] = name == `\define`
		case name == `\insert`:
			sp.insert(token.Span, argument)
		}
	}
	if len(open) > 0 {
		sp.fault(open[0].at, words.New("parse.unclosed", sp.source.Slice(open[0].at), `\endif`), scan.NoHint)
	}
	sp.reading = sp.reading[:len(sp.reading)-1]
}

// fault records an error, and leaves a placeholder token for it.
func (sp *splicer) fault(at ast.Span, message, hint words.Message) {
	sp.faults[at.Start] = diag.New(diag.Syntax, sp.source, at, message, hint)
	sp.tokens = append(sp.tokens, scan.Token{Span: at, Kind: scan.Punct})
	if len(sp.faults) > maxFaults {
		panic(sp.take().FirstError())
	}
}

// insert carries out the directive \insert name.
func (sp *splicer) insert(at ast.Span, name string) {
	inserted, err := sp.find(name)
	switch {
	case err != nil:
		written := strings.TrimSpace(strings.TrimPrefix(sp.source.Slice(at), `\insert`))
		if hint := slashHint(written); !hint.IsZero() && !errors.As(err, new(*diag.Error)) {
			sp.fault(at, words.New("oz.cannot-insert", strings.Trim(written, `'"`)), hint)
		} else {
			sp.fault(at, words.New("oz.cannot-insert", name), words.New("oz.because", err))
		}
		return
	case slices.Contains(sp.reading, inserted.Name):
		sp.fault(at, words.New("oz.insert-cycle", name), words.New("oz.break-cycle"))
		return
	}
	sp.checkRoom(inserted, at)
	sp.file(inserted.Name, sp.append(inserted, at, func() int { return sp.source.Insert(inserted, name, at) }))
}

// checkRoom fails at a span if the source cannot take one more file.
func (sp *splicer) checkRoom(text *ast.Source, at ast.Span) {
	if len(sp.source.Inserts()) >= maxInserts {
		scan.FailLimit(sp.source, at, words.New("oz.too-many-inserts", maxInserts), scan.NoHint)
	} else if len(sp.source.Text)+len(text.Text) > maxInserted {
		scan.FailLimit(sp.source, at, words.New("source.too-large", maxInserted>>20), scan.NoHint)
	}
}

// append scans a text, and returns its tokens as they are once attach has added the text to the source, at the offset
// that attach returns. If there are too many tokens, the error is at the given span.
func (sp *splicer) append(text *ast.Source, at ast.Span, attach func() int) []scan.Token {
	s := newScanner(text)
	tokens := s.tokens()
	if len(sp.tokens)+len(tokens) > scan.MaxTokens() {
		scan.FailTooManyTokens(sp.source, at)
	}
	offset := attach()
	for i := range tokens {
		tokens[i].Span = tokens[i].Shifted(offset)
	}
	for start, failure := range s.faults {
		moved := *failure
		moved.Source, moved.Span, moved.Incomplete = sp.source, failure.Span.Shifted(offset), false
		sp.faults[start+offset] = &moved
	}
	return tokens
}

// find opens an inserted file. The name is relative to the file being read, and may lack its extension.
func (sp *splicer) find(name string) (*ast.Source, error) {
	if sp.open == nil {
		return nil, words.New("oz.insert-in-expression")
	}
	path := filepath.Clean(name)
	if !filepath.IsAbs(path) {
		path = filepath.Join(filepath.Dir(sp.reading[len(sp.reading)-1]), path)
	}
	inserted, err := sp.open(path)
	if errors.Is(err, fs.ErrNotExist) && filepath.Ext(path) == "" {
		return sp.open(path + ".oz")
	}
	return inserted, err
}

// IsDirective reports whether a token is a directive. No other punctuation has a space in its text.
func IsDirective(token scan.Token) bool {
	return token.Kind == scan.Punct && strings.Contains(token.Text, " ")
}
