package dialog

import (
	"errors"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/charmbracelet/bubbles/textinput"
	tea "github.com/charmbracelet/bubbletea"

	"paso/syntax"
	"paso/syntax/words"
	"paso/tui/internal/canvas"
)

// A termsQuestion is the terms that have been typed so far, and how they are to be read.
type termsQuestion struct {
	syntax.Unification
	// usual is the notation that is tried first, unless a flag names one.
	usual syntax.TermNotation
	terms []string
}

// leadingFlag matches a flag of "paso unify". A list of variables may have spaces after its commas.
var leadingFlag = regexp.MustCompile(`^\s*--(?:(vars|notation)(?:=|\s+)((?:[^\s,]+,\s*)*[^\s,]*)` +
	`|(occurs-check)(?:=(true|false))?(?:\s|$)|(\pL\S*))`)

// with adds a line to the question: any flags, and then a term or equations.
func (q termsQuestion) with(line string) (termsQuestion, *syntax.File, error) {
	hasFlags := leadingFlag.MatchString(line)
	for flag := leadingFlag.FindStringSubmatch(line); flag != nil; flag = leadingFlag.FindStringSubmatch(line) {
		line = strings.TrimSpace(line[len(flag[0]):])
		switch name, value := flag[1]+flag[3], flag[2]+flag[4]; name {
		case "vars":
			q.Variables = strings.FieldsFunc(value, func(r rune) bool { return r == ',' || unicode.IsSpace(r) })
		case "notation":
			q.Notation = syntax.TermNotation(strings.ToLower(value))
		case "occurs-check":
			q.OccursCheck = value != "false"
		default:
			return q, nil, words.New("terms.unknown-flag", "--"+flag[5])
		}
	}
	if line != "" || !hasFlags {
		q.terms = append(slices.Clip(q.terms), line)
	}
	if q.Notation == "" && q.usual == syntax.PrologTerms {
		usual := q.Unification
		usual.Notation = q.usual
		if file, err := usual.ParseTerms(q.terms); err == nil {
			return q, file, nil
		}
	}
	file, err := q.ParseTerms(q.terms)
	return q, file, err
}

// AskTerms asks for two terms to unify, or for whole equations, to be read and solved as u says. That may take several
// prompts. Each is passed to show, with the error in the line before it, if any. The parsed terms are passed to then.
func AskTerms(u syntax.Unification, show func(*Prompt, error), then func(*syntax.File)) {
	q := termsQuestion{Unification: u, usual: u.Notation}
	q.Notation = ""
	show(q.prompt("", show, then), nil)
}

func (q termsQuestion) prompt(typed string, show func(*Prompt, error), then func(*syntax.File)) *Prompt {
	label := words.New([]words.ID{"dialog.first-term", "dialog.second-term"}[len(q.terms)])
	p := Ask(label, typed, func(line string) tea.Cmd {
		longer, file, err := q.with(line)
		switch {
		case err == nil:
			then(file)
		case errors.Is(err, syntax.ErrUnpaired) && len(longer.terms) < 2:
			show(longer.prompt("", show, then), nil)
		case errors.Is(err, syntax.ErrUnpaired):
			show(q.prompt(line, show, then), words.New("terms.second-is-equation"))
		default:
			show(q.prompt(line, show, then), err)
		}
		return nil
	})
	if len(q.terms) == 0 {
		p.draw = func(l words.Locale, input textinput.Model, width int) canvas.Line {
			line := InputLine(label.In(l), input, width)
			if input.Value() == "" {
				line = line.Add(canvas.Dim, " "+l.Say("terms.prompt-help")).Clip(width)
			}
			return line
		}
	}
	return p
}
