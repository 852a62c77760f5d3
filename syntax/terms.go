package syntax

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"

	"paso/syntax/ast"
	"paso/syntax/diag"
	"paso/syntax/internal/suboz"
	"paso/syntax/words"
)

// ErrUnpaired is the error for well-formed terms that cannot be paired up into equations.
var ErrUnpaired error = words.New("cli.terms-in-pairs")

// ParseTerms reads texts as one program. Each text holds whole equations, or a term to be unified with the next text.
// With no Notation the texts are read as Oz, unless only Prolog's notation fits them.
func (u Unification) ParseTerms(texts []string) (*File, error) {
	if err := u.check(); err != nil {
		return nil, err
	}
	r := u.choose(texts)
	if r.failure != nil {
		return nil, r.explain(texts[len(r.texts)])
	}
	source, isPaired := r.source()
	if !isPaired {
		return nil, ErrUnpaired
	}
	file, err := Parse("terms", []byte(source), r.language())
	if err != nil {
		return nil, err
	}
	if u.Notation == "" && r.Notation == OzTerms {
		file.Note = barNote(file.Programs[0])
	}
	file.Note = cmp.Or(file.Note, u.capitalNote(file.Programs[0]), u.lowerCaseNote(file.Programs[0]))
	return file, nil
}

// A reading is the result of parsing some texts in one notation, up to the first error. Each text is parsed alone, so
// that an error points into the text as it was typed.
type reading struct {
	Unification
	texts   []parsedText
	failure *diag.Error
}

type parsedText struct {
	*ast.Source
	nodes []ast.Node
}

func (u Unification) read(notation TermNotation, texts []string) reading {
	u.Notation = notation
	return u.readWith(u.reader(), texts)
}

func (u Unification) readWith(reader termReader, texts []string) reading {
	r := reading{Unification: u}
	for i, text := range texts {
		src := decodeTyped(fmt.Sprintf("term %d", i+1), text)
		nodes, err := reader.Parse(src)
		if errors.As(err, &r.failure) {
			break
		}
		r.texts = append(r.texts, parsedText{src, nodes})
	}
	return r
}

// choose returns the reading that succeeds or, if neither notation does, the reading that gets further.
func (u Unification) choose(texts []string) reading {
	first := u.read(cmp.Or(u.Notation, OzTerms), texts)
	// Text with the signs of slides, such as {[H|T] ≐ [1]}, is more likely in Prolog's notation if it fits both.
	strict := suboz.Terms{Variables: u.variables(), Strict: true}
	if u.Notation != "" || first.failure == nil && u.readWith(strict, texts).failure == nil {
		return first
	}
	second := u.read(PrologTerms, texts)
	switch {
	case second.failure == nil:
		return second
	case first.failure == nil:
		return first
	}
	lead := cmp.Or(len(second.texts)-len(first.texts), second.reach()-first.reach())
	looksProlog := slices.ContainsFunc(texts, func(text string) bool { return strings.ContainsAny(text, `,"{`) })
	if lead > 0 || lead == 0 && (looksProlog || second.failure.Kind == diag.Limit) {
		return second
	}
	return first
}

// reach returns how far the parser got in the text that failed.
func (r reading) reach() int {
	if r.failure.Incomplete {
		return len(r.failure.Source.Text)
	}
	return r.failure.Span.Start
}

// explain returns the failure, with a hint if the text that failed is valid in the other notation.
func (r reading) explain(text string) error {
	other, hint := PrologTerms, words.New("terms.prolog-among-oz")
	if r.Notation == PrologTerms {
		other, hint = OzTerms, words.New("terms.oz-among-prolog")
	}
	if r.read(other, []string{text}).failure == nil {
		message, _ := r.failure.Words()
		r.failure.Reword(message, hint)
	}
	return r.failure
}

// source returns the equations, one a line, without the comments around them.
func (r reading) source() (text string, isPaired bool) {
	var lines []string
	left := ""
	for _, t := range r.texts {
		for _, n := range t.nodes {
			written := t.Written(n.Where().Span)
			switch _, isEquation := n.(*ast.Equation); {
			case isEquation && left != "":
				return "", false
			case isEquation:
				lines = append(lines, written)
			case left == "":
				left = written
			default:
				lines, left = append(lines, left+" = "+written), ""
			}
		}
	}
	separator := "\n"
	if r.Notation == PrologTerms {
		separator = ",\n" // without a comma, a line that starts with a sign would continue the line before
	}
	return strings.Join(lines, separator) + "\n", left == "" && lines != nil
}

// quotedWidth is the room that a note gives to a term or a name.
const quotedWidth = 30

func equationsOf(p *ast.Program) []ast.Node {
	if all, ok := p.Body.(*ast.Seq); ok {
		return all.Items
	}
	return []ast.Node{p.Body}
}

// barNote warns of a term such as [H|T] that was read as Oz, where it means a list of one element.
func barNote(p *ast.Program) (note words.Message) {
	partsOf(equationsOf(p), func(n ast.Node) {
		outer, ok := n.(*ast.List)
		if !ok || outer.Tail != nil || !note.IsZero() {
			return
		}
		inner, ok := outer.Items[len(outer.Items)-1].(*ast.List)
		if ok && inner.Tail != nil && !strings.Contains(p.File.Text[inner.Span.End:outer.Span.End], ")") {
			quote := func(span ast.Span) string { return diag.Visible(diag.Elide(p.File.Slice(span), quotedWidth)) }
			note = words.New("terms.bar-note", quote(outer.Span), quote(inner.Span))
		}
	})
	return note
}

// capitalNote warns of a capitalised name that is not among the listed variables. paso reads it as a variable, but a
// book on logic would mean a constant.
func (u Unification) capitalNote(p *ast.Program) words.Message {
	for _, name := range p.Globals.Names {
		first, _ := utf8.DecodeRuneInString(name)
		if len(u.Variables) > 0 && unicode.IsUpper(first) && !slices.Contains(u.Variables, name) {
			return words.New("terms.capital-note", diag.Elide(name, quotedWidth))
		}
	}
	return words.Message{}
}

// bookVariable matches the names that books on logic and on types keep for variables: x, y1, xs, z′, α.
var bookVariable = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^([u-z]s?|\p{Greek})[_\pN\p{Lm}′″]*$`)
})

// lowerCaseNote warns of terms that have no variable, but have atoms that a book would mean as variables.
func (u Unification) lowerCaseNote(p *ast.Program) words.Message {
	if len(u.Variables) > 0 || len(p.Globals.Names) > 0 {
		return words.Message{}
	}
	var names []string
	labels := map[string]bool{}
	partsOf(equationsOf(p), func(n ast.Node) {
		switch n := n.(type) {
		case *ast.Record:
			labels[n.Label] = true
		case *ast.Literal:
			if text := p.File.Slice(n.Span); bookVariable().MatchString(text) {
				names = append(names, text)
			}
		}
	})
	slices.Sort(names)
	names = slices.DeleteFunc(slices.Compact(names), func(name string) bool { return labels[name] })
	if len(names) == 0 {
		return words.Message{}
	}
	return words.New("terms.lower-case-note", diag.Elide(strings.Join(names, ","), 2*quotedWidth))
}
