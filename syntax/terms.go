package syntax

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"paso/syntax/ast"
	"paso/syntax/diag"
	"paso/syntax/internal/suboz"
	"paso/syntax/words"
)

// ErrUnpaired is the error of terms that are well written, but of which one has no other to be unified with.
var ErrUnpaired error = words.New("cli.terms-in-pairs")

// ParseEquations reads SubOz terms, two by two, as a program that unifies each pair.
func ParseEquations(terms []string) (*File, error) {
	return Unification{Notation: OzTerms}.ParseTerms(terms)
}

// ParseTerms reads texts as one program. Each holds whole equations, or a term that the next is to be unified with.
// With no Notation they are read as Oz, unless only Prolog's notation fits them.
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

// A reading is how far some texts parse in one notation. Each is read alone, so that an error points into it as it was typed.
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
		src := typed(fmt.Sprintf("term %d", i+1), text)
		nodes, err := reader.Parse(src)
		if errors.As(err, &r.failure) {
			break
		}
		r.texts = append(r.texts, parsedText{src, nodes})
	}
	return r
}

// choose returns the reading that succeeds or, if neither does, the one that gets further.
func (u Unification) choose(texts []string) reading {
	first := u.read(cmp.Or(u.Notation, OzTerms), texts)
	// What is pasted from slides is more likely Prolog's if it fits both, as {[H|T] ≐ [1]} does.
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

// reach returns how much was read of the text that failed.
func (r reading) reach() int {
	if r.failure.Incomplete {
		return len(r.failure.Source.Text)
	}
	return r.failure.Span.Start
}

// explain returns the failure, and says so if the text that failed is good in the other notation.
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
		separator = ",\n" // or a line that starts with a sign would go on from the last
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

// barNote warns of a term such as [H|T] that has been read as Oz.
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

// capitalNote warns of a variable that is not among those listed, which a book on logic would mean as a constant.
func (u Unification) capitalNote(p *ast.Program) words.Message {
	for _, name := range p.Globals.Names {
		if first, _ := utf8.DecodeRuneInString(name); len(u.Variables) > 0 && unicode.IsUpper(first) && !slices.Contains(u.Variables, name) {
			return words.New("terms.capital-note", diag.Elide(name, quotedWidth))
		}
	}
	return words.Message{}
}

// bookVariable matches the names that books on logic and on types keep for variables: x, y1, xs, z′, α.
var bookVariable = regexp.MustCompile(`^([u-z]s?|\p{Greek})[_\pN\p{Lm}′″]*$`)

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
			if text := p.File.Slice(n.Span); bookVariable.MatchString(text) {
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
