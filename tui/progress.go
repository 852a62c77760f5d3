package tui

import (
	"cmp"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"
	"time"

	"github.com/charmbracelet/x/ansi"
	"golang.org/x/term"

	"paso/machine"
	"paso/syntax/diag"
	"paso/syntax/words"
	"paso/trace"
	"paso/tui/internal/canvas"
)

// A Progress keeps a line on standard error up to date during a long run, if that is a terminal, and above it the output that waits for a
// browsed value. It erases one line with spaces, which need neither a clever terminal nor a Windows console's consent.
type Progress struct {
	// Locale is the language of the line.
	Locale words.Locale

	due, heldDue time.Time
	wanted       bool
	// showsHeld says that the output is on the terminal too, and isMidLine that it has left a line open there.
	showsHeld, isMidLine bool
	held                 []string
	line                 string
	// shown holds the lines that are on the terminal.
	shown []string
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
	return &Progress{due: now.Add(after), heldDue: now.Add(heldInterval), wanted: isTerminal(os.Stderr), showsHeld: isTerminal(os.Stdout)}
}

// Show says which step the run has reached.
func (p *Progress) Show(step int64) {
	if p.wanted && !p.showTask() {
		p.Tell(words.New("screen.progress", step))
	}
}

// Tell makes a message the line, if that is due to change.
func (p *Progress) Tell(line words.Message) {
	if p.wanted && time.Now().After(p.due) {
		p.due, p.line = time.Now().Add(progressInterval), line.In(p.Locale)
		p.draw()
	}
}

// Follow is like Show, and also names what keeps repeating, as far as the line has room, and shows the output that is waiting.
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

// room returns the size of what can be drawn. A line that wrapped or scrolled away could not be erased, and the terminal echoes ^C after the last.
func (*Progress) room() (width, height int) {
	width, height, _ = term.GetSize(int(os.Stderr.Fd())) // 0 if it is unknown
	return max(cmp.Or(width, 80)-len("^C "), 1), cmp.Or(height, 24)
}

func (p *Progress) heldLines(m *machine.Machine) (lines []string) {
	width, height := p.room()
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

func (p *Progress) draw() {
	width, _ := p.room()
	lines := slices.Clone(p.held)
	if p.line != "" {
		lines = append(lines, p.line)
	}
	for i, line := range lines {
		lines[i] = ansi.Truncate(diag.Visible(line), width, "…")
	}
	if !p.isMidLine && !slices.Equal(lines, p.shown) {
		p.replace(lines)
	}
}

// replace puts lines in the place of those shown. A terminal that obeys no escapes gets only the first.
func (p *Progress) replace(lines []string) {
	if len(lines) > 1 || len(p.shown) > 1 {
		if restore, err := enableEscapes(); err == nil && !isDumb() {
			defer restore() //nolint:errcheck // at worst the console goes on obeying escapes
		} else {
			lines = lines[:1]
		}
	}
	erasure := "\r"
	if len(p.shown) > 1 {
		erasure += ansi.EraseEntireLine + strings.Repeat(ansi.CursorUp(1)+ansi.EraseEntireLine, len(p.shown)-1)
	} else if len(p.shown) == 1 {
		erasure += strings.Repeat(" ", canvas.Width(p.shown[0])) + "\r"
	}
	fmt.Fprint(os.Stderr, erasure+strings.Join(lines, "\n"))
	p.shown = lines
}

// Clear removes all that is shown.
func (p *Progress) Clear() {
	p.held, p.line = nil, ""
	if len(p.shown) > 0 {
		p.replace(nil)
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
	return r
}
