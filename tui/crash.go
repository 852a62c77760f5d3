package tui

import (
	"fmt"
	runtimedebug "runtime/debug"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"paso/syntax/words"
)

// A crash is a panic that has been caught, with the stack on which it was raised.
type crash struct {
	words.Message
	stack string
}

// crashOf is called by a deferred function, with what it has recovered.
func crashOf(value any) *crash {
	if known, ok := value.(*crash); ok {
		return known
	}
	stack := strings.ReplaceAll(string(runtimedebug.Stack()), "\t", "    ")
	return &crash{words.New("screen.crashed", fmt.Sprint(value)), stack}
}

// catch runs some work, and returns its panic if it has one.
func catch(work func()) (caught *crash) {
	defer func() {
		if value := recover(); value != nil {
			caught = crashOf(value)
		}
	}()
	work()
	return nil
}

// A guard is a model that quits at the first panic of the model within, so that the terminal is restored as usual.
// Bubble Tea would report a command's panic on the alternate screen, where nobody can read it.
type guard struct {
	model tea.Model
	quit  func()
	crash *crash
}

func (g *guard) try(work func()) {
	if g.crash != nil {
		return
	}
	if g.crash = catch(work); g.crash != nil {
		go g.quit() // the loop that takes the request is the caller
	}
}

func (g *guard) Init() (cmd tea.Cmd) {
	g.try(func() { cmd = g.model.Init() })
	return guarded(cmd)
}

func (g *guard) Update(msg tea.Msg) (tea.Model, tea.Cmd) {
	var cmd tea.Cmd
	g.try(func() {
		if caught, ok := msg.(*crash); ok {
			panic(caught)
		}
		_, cmd = g.model.Update(msg)
	})
	return g, guarded(cmd)
}

func (g *guard) View() (frame string) {
	g.try(func() { frame = g.model.View() })
	return frame
}

// guarded returns a command whose panic becomes its message.
func guarded(cmd tea.Cmd) tea.Cmd {
	if cmd == nil {
		return nil
	}
	return func() (msg tea.Msg) {
		if caught := catch(func() { msg = cmd() }); caught != nil {
			return caught
		}
		if batch, ok := msg.(tea.BatchMsg); ok {
			for i := range batch {
				batch[i] = guarded(batch[i])
			}
		}
		return msg
	}
}

// rescue keeps the work of a debugger that ends with no chance to ask, and returns lines that say where.
func (d *debugger) rescue() (said []string) {
	if j := d.job; j != nil {
		d.job = nil
		catch(j.stop) // a move that has crashed may do so again, which is no news
	}
	keepsDraft := d.draftIsAhead()
	if d.session.Unsaved() {
		answer, err := d.session.Rescue()
		if said = answer.Lines; err != nil {
			said, keepsDraft = []string{d.app.Locale.Explain(err)}, d.hasDraft()
		}
	}
	if keepsDraft {
		said, d.draft = append(said, d.say("screen.draft-kept", d.draft)), ""
	}
	return said
}
