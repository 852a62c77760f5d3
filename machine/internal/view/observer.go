// Package view says what an observer of a run is: a read-only state, a style of writing values, and the names by
// which variables are known.
//
// Each question that people ask of a state has a package in a folder here, such as bindings, why or graph. A
// question is a function of an Observer, and keeps what it has found with OncePerState or OncePerProgram.
package view

import (
	"cmp"

	"paso/machine/internal/notate"
	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/syntax/words"
)

// An Observer looks at the state of one machine, whichever step the machine is at.
type Observer struct {
	state.Reader
	Style   notate.Style
	Dialect Dialect
	// Level says whose names are in use: 0 for the current environment's, and n for those of the nth frame.
	Level int

	// origin is the observer that this one was made from by OfThread or AtLevel, or nil.
	origin               *Observer
	perState, perProgram cache
	// freeInView holds the free variables in view, by spelling. The entry is nil if several share the spelling.
	freeInView map[string]*store.Variable
}

// Observe returns an Observer of a state whose program has variables with the given names.
func Observe(reader state.Reader, spellings map[string]bool) *Observer {
	o := &Observer{Reader: reader, Dialect: dialectOf(reader.Program()), perState: cache{}, perProgram: cache{}}
	o.Style = notate.Style{
		Notation: reader.Program().Notation, Named: true, Spellings: spellings, AsWritten: true, IsPlain: o.isPlain,
		EntityName: reader.NameOfID,
	}
	return o
}

// derive returns an observer that reads the same step in another way, and shares o's caches.
func (o *Observer) derive(reader state.Reader, level int) *Observer {
	other := new(*o)
	other.Reader, other.Level, other.origin, other.freeInView = reader, level, o.Whole(), nil
	other.Style.IsPlain = other.isPlain
	return other
}

// AtLevel returns an observer that uses the names of a level of the continuation, until the next move.
func (o *Observer) AtLevel(level int) *Observer {
	if level == o.Level {
		return o
	}
	return o.derive(o.Reader, level)
}

// OfThread returns an observer of a thread of the same state, until the next move.
func (o *Observer) OfThread(t *store.Thread) *Observer {
	if t == o.Current() && !o.HasEnded() {
		return o
	}
	return o.derive(o.InThread(t), 0)
}

// OfThreadNumbered is like OfThread, but returns nil if no thread has the number.
func (o *Observer) OfThreadNumbered(number int64) *Observer {
	for t := o.Newest(); t != nil && t.Number >= number; t = t.Older {
		if t.Number == number {
			return o.OfThread(t)
		}
	}
	return nil
}

// Whole returns the observer of the machine's own state, whichever thread or level o looks at.
func (o *Observer) Whole() *Observer { return cmp.Or(o.origin, o) }

// Moved tells the observer that the state may have changed.
func (o *Observer) Moved() {
	o.freeInView = nil
	clear(o.perState)
}

// ThreadNumber returns the number of the thread in view, or 0 if the program has no threads.
func (o *Observer) ThreadNumber() int64 {
	if t := o.Current(); t != nil {
		return t.Number
	}
	return 0
}

// Exact returns the style of what scripts read, in which a variable's number does not depend on what is in view.
func (o *Observer) Exact() notate.Style {
	style := o.Style
	style.AsWritten, style.IsPlain = false, nil
	return style
}

// Say returns a message of the catalogue in the user's language.
func (o *Observer) Say(id words.ID, args ...any) string { return o.Style.Locale.Say(id, args...) }

// Translate returns a message in the user's language.
func (o *Observer) Translate(m words.Message) string { return m.In(o.Style.Locale) }

// Resumes reports whether the next step goes on with a top frame that has a role.
func (o *Observer) Resumes(role state.Role) bool {
	f, _ := o.Peek(0)
	return o.Mode() == state.Reducing && f != nil && f.Role == role
}

// Reducing returns the code whose operands the next step uses, with their values, or else nil.
func (o *Observer) Reducing() (c *state.Code, operands []store.Value) {
	if f, held := o.Peek(0); o.Resumes(state.Gathering) && len(held) == len(f.Code.Operands) {
		return f.Code, held
	}
	return nil, nil
}
