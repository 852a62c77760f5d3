package tui

import (
	"io"
	"os"
	"slices"
	"strings"
	"time"

	"paso/machine"
	"paso/syntax/diag"
	"paso/syntax/words"
	"paso/trace"
	"paso/tui/internal/terminal"
)

// A Progress keeps a line on standard error up to date during a long run, if standard error is a terminal. Above the
// line it shows the output that is held back until a browsed value is complete.
type Progress struct {
	// Locale is the language of the line.
	Locale words.Locale

	due, heldDue time.Time
	wanted       bool
	// showsHeld is set if standard output is a terminal too. isMidLine is set while the output's last line is
	// unfinished.
	showsHeld, isMidLine bool
	held                 []string
	line                 string
	status               terminal.Status
	// task says how far an export has come, and takes the place of the step.
	task words.Message
}

const (
	progressInterval = 200 * time.Millisecond
	heldInterval     = 40 * time.Millisecond
)

// NewProgress shows nothing until a run has lasted for some time.
func NewProgress(after time.Duration) *Progress {
	now := time.Now()
	return &Progress{
		due: now.Add(after), heldDue: now.Add(heldInterval),
		wanted: terminal.Is(os.Stderr), showsHeld: terminal.Is(os.Stdout),
	}
}

// Show says which step the run has reached.
func (p *Progress) Show(step int64) {
	if p.wanted && !p.showTask() {
		p.Tell(words.New("screen.progress", step))
	}
}

// Tell puts a message on the line, unless the line changed too recently.
func (p *Progress) Tell(line words.Message) {
	if p.wanted && time.Now().After(p.due) {
		p.due, p.line = time.Now().Add(progressInterval), line.In(p.Locale)
		p.draw()
	}
}

// Follow is like Show. It also names the loop or function that keeps repeating, and shows the output that is held back.
func (p *Progress) Follow(m *machine.Machine) {
	if !p.wanted || p.showTask() {
		return
	}
	if p.showsHeld && time.Now().After(p.heldDue) {
		p.held = p.heldLines(m)
		p.heldDue = time.Now().Add(heldInterval)
		p.draw()
	}
	if !time.Now().After(p.due) {
		return
	}
	question := m.RepeatingBriefly()
	if question == "" {
		p.Show(m.Steps())
		return
	}
	p.Tell(words.New("screen.progress-repeating", m.Steps(), question))
}

func (p *Progress) heldLines(m *machine.Machine) (lines []string) {
	width, height := terminal.StatusRoom()
	rows := max(height-3, 1)
	pieces, total := m.Held(rows, width)
	for _, piece := range pieces {
		lines = append(lines, strings.Split(strings.TrimSuffix(piece, "\n"), "\n")...)
	}
	if more := total - len(pieces) + max(len(lines)-rows, 0); more > 0 {
		lines = append(lines[:rows], p.Locale.Say("screen.more-held", words.Count(more)))
	}
	return lines
}

// Clear removes all that is shown.
func (p *Progress) Clear() {
	p.held, p.line = nil, ""
	if !p.status.IsEmpty() {
		p.status.Show()
	}
}

// Around returns a writer that clears the line before it writes.
func (p *Progress) Around(w io.Writer) io.Writer {
	return writerFunc(func(text []byte) (int, error) {
		p.Clear()
		if p.showsHeld && len(text) > 0 {
			p.isMidLine = text[len(text)-1] != '\n'
		}
		return w.Write(text)
	})
}

// Over returns a runner that shows its progress, and clears that before it writes anything.
func (p *Progress) Over(r trace.Runner) trace.Runner {
	r.Out, r.Status = p.Around(r.Out), p.Follow
	if r.Errors != nil {
		r.Errors = p.Around(r.Errors)
	}
	if report := r.Report; report != nil {
		r.Report = func(err error) {
			p.Clear()
			report(err)
		}
	}
	if warn := r.Warn; warn != nil {
		r.Warn = func(warning *diag.Error) {
			p.Clear()
			warn(warning)
		}
	}
	return r
}

func (p *Progress) draw() {
	lines := slices.Clone(p.held)
	if p.line != "" {
		lines = append(lines, p.line)
	}
	if !p.isMidLine {
		p.status.Show(lines...)
	}
}

type writerFunc func([]byte) (int, error)

func (f writerFunc) Write(text []byte) (int, error) { return f(text) }

// Publisher returns a publisher of web pages that uses the locale, the limits and the layout of the options, and that
// reports how far it has come on the progress line.
func (p *Progress) Publisher(options Options) trace.Publisher {
	return trace.Publisher{
		Draw:    options.pageStyle().Draw,
		HasQuiz: options.Quiz,
		Report:  func(task words.Message) { p.task = task },
	}
}

// showTask shows how far an export has come, and reports whether there is one.
func (p *Progress) showTask() bool {
	if p.task.IsZero() {
		return false
	}
	if time.Now().After(p.due) {
		p.due, p.held, p.line = time.Now().Add(progressInterval), nil, p.Locale.Say("page.progress", p.task)
		p.draw()
	}
	return true
}
