package view

import (
	"strconv"
	"strings"
	"unicode/utf8"

	"paso/machine/internal/notate"
	"paso/machine/internal/store"
)

// A thread, a port or an object goes by the name that package naming gave it, and otherwise by its number.

// ThreadLabel returns what follows the word "thread" in a sentence: "3 (Stock)", "4 {Lift 2}", or "1" alone.
func (o *Observer) ThreadLabel(number int64) string {
	label := strconv.FormatInt(number, 10)
	switch name := Name(o.ThreadName(number)); {
	case name == "":
		return label
	case strings.HasPrefix(name, "{"):
		return label + " " + name
	default:
		return label + " (" + name + ")"
	}
}

// BriefThreadLabel is ThreadLabel for a narrow row. It leaves out a name that would crowd out what the row says.
func (o *Observer) BriefThreadLabel(number int64) string {
	const widest = 12
	if label := o.ThreadLabel(number); utf8.RuneCountInString(label) <= widest {
		return label
	}
	return strconv.FormatInt(number, 10)
}

// ThisThread returns the ThreadLabel of the thread in view.
func (o *Observer) ThisThread() string { return o.ThreadLabel(o.ThreadNumber()) }

// Called returns the name of a port or an object, or else the label of any entity, such as #12.
func (o *Observer) Called(e store.Entity) string {
	if name := o.NameOfID(e.Identify().ID); name != "" {
		return Name(name)
	}
	return notate.Label(e)
}
