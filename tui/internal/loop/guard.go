package loop

import (
	"fmt"
	runtimedebug "runtime/debug"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"paso/syntax/words"
)

// A Crash is a panic that has been caught, with the stack on which it was raised.
type Crash struct {
	words.Message
	Stack string
}

// crashOf wraps a recovered value. It must be called from the deferred function, while the stack is still there.
func crashOf(value any) *Crash {
	if known, ok := value.(*Crash); ok {
		return known
	}
	stack := strings.ReplaceAll(string(runtimedebug.Stack()), "\t", "    ")
	return &Crash{words.New("screen.crashed", fmt.Sprint(value)), stack}
}

// Catch runs work, and returns its panic, or nil.
func Catch(work func()) (caught *Crash) {
	defer func() {
		if value := recover(); value != nil {
			caught = crashOf(value)
		}
	}()
	work()
	return nil
}

// A Guard wraps a model and calls Quit at the model's first panic, so that the terminal is restored as usual. Bubble
// Tea would report a command's panic on the alternate screen, where nobody can read it.
type Guard struct {
	Model tea.Model
	Quit  func()
	// Crash is the first panic, or nil.
	Crash *Crash
}

func (g *Guard) try(work func()) {
	if g.Crash != nil {
		return
	}
	if g.Crash = Catch(work); g.Crash != nil {
		go g.Quit() // Quit waits for the loop, and the loop is what called try
	}
}

// Init starts the wrapped model.
func (g *Guard) Init() (cmd tea.Cmd) {
	g.try(func() { cmd = g.Model.Init() })
	return guarded(cmd)
}

// Update passes a message to the wrapped model. The panic of a command arrives here as a message.
func (g *Guard) Update(msg tea.Msg) (tea.Model, tea.Cmd) {
	var cmd tea.Cmd
	g.try(func() {
		if caught, ok := msg.(*Crash); ok {
			panic(caught)
		}
		_, cmd = g.Model.Update(msg)
	})
	return g, guarded(cmd)
}

// View draws the wrapped model, or nothing after a panic.
func (g *Guard) View() (frame string) {
	g.try(func() { frame = g.Model.View() })
	return frame
}

// guarded returns a command whose panic becomes its message.
func guarded(cmd tea.Cmd) tea.Cmd {
	if cmd == nil {
		return nil
	}
	return func() (msg tea.Msg) {
		if caught := Catch(func() { msg = cmd() }); caught != nil {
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
