package dialog

import (
	"strings"
	"unicode/utf8"

	"github.com/charmbracelet/bubbles/cursor"
	"github.com/charmbracelet/bubbles/key"
	"github.com/charmbracelet/bubbles/textinput"
	tea "github.com/charmbracelet/bubbletea"

	"paso/syntax/diag"
	"paso/syntax/words"
	"paso/trace"
	"paso/tui/internal/canvas"
)

// A Prompt reads a line in the footer.
type Prompt struct {
	label  words.Message
	input  textinput.Model
	submit func(line string) tea.Cmd
	// draw, if set, draws the whole line in place of the label and the input.
	draw func(l words.Locale, input textinput.Model, width int) canvas.Line

	// candidates completes a command. It is nil at any other prompt, and so is history.
	candidates func(typed string) []string
	history    []string
	// recalled counts back from the end of the history. offered holds the completions that are on show.
	recalled int
	offered  []string
}

// Ask returns a prompt with a label and some text already typed. Enter passes the line to submit.
func Ask(label words.Message, typed string, submit func(line string) tea.Cmd) *Prompt {
	return &Prompt{label: label, input: NewInput(typed), submit: submit}
}

// AskCommand returns a prompt for a command, with a history and with completion.
func AskCommand(typed string, history []string, candidates func(string) []string, submit func(string) tea.Cmd) *Prompt {
	p := Ask(words.Verbatim(":"), typed, submit)
	p.history, p.candidates = history, candidates
	return p
}

// AskMark returns a prompt for the name of a mark, and its note.
func AskMark(submit func(line string) tea.Cmd) *Prompt {
	p := Ask(words.Message{}, "", submit)
	p.draw = markLine
	return p
}

var (
	keyCancel   = key.NewBinding(key.WithKeys("esc", "ctrl+c"))
	keyComplete = key.NewBinding(key.WithKeys("tab"))
	keyOlder    = key.NewBinding(key.WithKeys("up", "ctrl+p"))
	keyNewer    = key.NewBinding(key.WithKeys("down", "ctrl+n"))
)

// NewInput returns a text input that has the focus.
func NewInput(text string) textinput.Model {
	input := textinput.New()
	input.KeyMap.Paste.SetEnabled(false) // the terminal does the pasting, and this key would run a clipboard program
	input.Cursor.SetMode(cursor.CursorStatic)
	input.SetValue(text)
	input.Focus()
	return input
}

// markLine draws a mark that is being typed as two fields: its first word is the name, and the rest is the note.
func markLine(l words.Locale, input textinput.Model, width int) canvas.Line {
	nameLabel, noteLabel := l.Say("dialog.mark-name"), "  "+l.Say("dialog.mark-note")
	typed := strings.TrimLeft(input.Value(), " ")
	position := input.Position() - (len(input.Value()) - len(typed))
	name, note, hasNote := strings.Cut(typed, " ")
	field := func(label, text string, position int) canvas.Line {
		part := NewInput(text)
		part.SetCursor(position)
		return InputLine(label, part, width)
	}
	switch length := utf8.RuneCountInString(name); {
	case !hasNote:
		return field(nameLabel, name, position).Add(canvas.Dim, "  "+l.Say("dialog.mark-help")).Clip(width)
	case position <= length:
		line := field(nameLabel, name, position).Add(canvas.Accent, noteLabel)
		return line.Add(canvas.Plain, diag.Visible(note)).Clip(width)
	default:
		return field(nameLabel+diag.Elide(diag.Visible(name), max(width/4, 1))+noteLabel, note, position-length-1)
	}
}

// Press edits, submits or cancels the line.
func (p *Prompt) Press(msg tea.KeyMsg) Outcome {
	p.offered = nil
	switch {
	case key.Matches(msg, KeyAccept):
		return Outcome{Closes: true, Then: func() tea.Cmd { return p.submit(p.input.Value()) }}
	case key.Matches(msg, keyCancel):
		return Outcome{Closes: true}
	case p.candidates != nil && key.Matches(msg, keyComplete):
		p.complete(p.candidates(p.input.Value()))
	case p.candidates != nil && key.Matches(msg, keyOlder):
		p.recall(1)
	case p.candidates != nil && key.Matches(msg, keyNewer):
		p.recall(-1)
	default:
		p.input, _ = p.input.Update(msg) // a cursor that does not blink returns no command
	}
	return Outcome{}
}

func (p *Prompt) set(text string) {
	p.input.SetValue(text)
	p.input.CursorEnd()
}

func (p *Prompt) recall(by int) {
	p.recalled = min(max(p.recalled+by, 0), len(p.history))
	if p.recalled > 0 {
		p.set(p.history[len(p.history)-p.recalled])
	} else if by < 0 {
		p.set("")
	}
}

// complete types what all the candidates have in common, and offers them if there are several.
func (p *Prompt) complete(candidates []string) {
	if len(candidates) == 0 {
		return
	}
	common := []rune(candidates[0])
	for _, candidate := range candidates {
		for !strings.HasPrefix(candidate, string(common)) {
			common = common[:len(common)-1]
		}
		p.offered = append(p.offered, candidate[strings.LastIndex(candidate, " ")+1:])
	}
	p.set(string(common))
	if len(candidates) == 1 {
		p.offered = nil
		if !strings.Contains(candidates[0], " ") {
			p.set(candidates[0] + " ")
		}
	}
}

// View draws the line. After a command it adds the completions on offer, or the command's usage.
func (p *Prompt) View(l words.Locale, width int) canvas.Line {
	if p.draw != nil {
		return p.draw(l, p.input, width)
	}
	line := InputLine(p.label.In(l), p.input, width)
	aside := diag.Visible(strings.Join(p.offered, " "))
	for _, c := range trace.CommandsIn(l) {
		if p.candidates != nil && aside == "" && p.input.Value() == c.Name+" " {
			aside = c.Args + ": " + c.Help
		}
	}
	return line.Add(canvas.Dim, "  "+strings.TrimPrefix(aside, ": ")).Clip(max(width, line.Width()))
}

// InputLine draws a line that is being typed, scrolled so that its cursor is in view.
func InputLine(label string, input textinput.Model, width int) canvas.Line {
	text := []rune(input.Value())
	before, after := text[:input.Position()], text[input.Position():]
	before = before[max(0, len(before)-width):]
	for len(before) > 0 && canvas.Width(label+diag.Visible(string(before))) > width-2 {
		before = before[1:]
	}
	line := canvas.Text(canvas.Accent, label).Add(canvas.Plain, diag.Visible(string(before)))
	if len(after) == 0 {
		return line.Add(canvas.Cursor, "_").Clip(width)
	}
	underCursor := diag.Visible(string(after[0]))
	return line.Add(canvas.Cursor, underCursor).Add(canvas.Plain, diag.Visible(string(after[1:]))).Clip(width)
}
