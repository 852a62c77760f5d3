package streams

import (
	"cmp"
	"slices"
	"strconv"
	"unicode/utf8"

	"paso/machine/internal/store"
	"paso/machine/internal/view"
	"paso/machine/internal/view/tree"
	"paso/machine/internal/view/why"
	"paso/syntax/words"
)

// Rows describes each port's stream by its newest messages and its tail. Messages have a row each, newest first, as far
// as options.Height allows, and an opened port lists them all. The streams between threads follow, with each reader's
// place in them.
func Rows(o *view.Observer, options tree.View) []tree.Row {
	o = o.AtLevel(options.Level)
	var ports []*store.Port
	for port := o.Ports(); port != nil && len(ports) < view.Page; port = port.Older {
		ports = append(ports, port)
	}
	describePorts := func(listed map[*store.Port]int) *tree.Tree {
		t := tree.New(o, options)
		for _, port := range slices.Backward(ports) {
			if !t.IsFull() {
				addPort(t, port, listed[port])
			}
		}
		return t
	}
	t := describePorts(nil)
	portRows := len(t.Lines)
	addStreams(t, ports)
	if listed := shareRows(ports, min(options.Height, options.Rows)-len(t.Lines)); len(listed) > 0 {
		return append(describePorts(listed).Lines, t.Lines[portRows:]...)
	}
	return t.Lines
}

// shareRows deals spare rows to the ports' messages, one to each port in turn. The port that was last sent to is first.
func shareRows(ports []*store.Port, spare int) map[*store.Port]int {
	listed := map[*store.Port]int{}
	ports = slices.SortedStableFunc(slices.Values(ports), func(a, b *store.Port) int {
		return cmp.Compare(b.Newest.At, a.Newest.At)
	})
	for round := range max(spare, 0) {
		for _, port := range ports {
			if spare > 0 && round < int(port.Newest.Value.Extra()) {
				listed[port]++
				spare--
			}
		}
	}
	return listed
}

// addPort adds a port's row and, unless the port is opened, a row for each of the given number of its newest messages.
func addPort(t *tree.Tree, port *store.Port, listed int) {
	label, count := PortName(t.Observer, port), int(port.Newest.Value.Extra())
	row := tree.Row{
		Name:    label,
		Link:    "  ",
		Note:    t.Say("view.messages", words.Count(count)),
		Subject: why.About(words.New("why.port-tail", label), port.Tail),
	}
	if x, ok := port.Stream.AsVariable(); ok && x.Spelling != nil {
		row.Note = t.Say("view.messages-on", words.Count(count), t.Written(port.Stream))
	}
	note, room := row.Note, t.Width-utf8.RuneCountInString(row.Name+row.Link)
	if room < 2*len(row.Note)+view.QuotedWidth/2 {
		row.Note = ""
	} else {
		room -= len(row.Note) + 2
	}
	text, inLine := portText(t, port, room)
	row.Value, row.Changed = text, t.Changed(port.Tail)
	if inLine < count && inLine <= listed { // the rows below say more than the end of the stream would
		row.Link, row.Value, row.Note = "", "", note
	}
	newest, _ := port.Newest.Value.Ref().(*store.Message)
	if newest != nil {
		row.Fold = tree.FoldOf(port)
		row.Open = t.OpenAll != t.Toggled[row.Fold]
		row.Changed = row.Changed || tree.ChangedWithin(t.Observer, newest.Value.Deref())
	}
	t.Lines = append(t.Lines, row)
	if row.Open {
		t.AddParts(row.Fold, nil, func(limit int) ([]tree.Part, bool) {
			return messages(port, label, limit), limit < count
		})
		return
	}
	for _, m := range messages(port, label, listed) {
		t.Add(tree.Row{Guide: "├ ", Name: m.Name, Link: m.Link, Subject: m.Subject}, []string{"│ "}, false)
	}
	addReaders(t, find(t.Observer).byEnd[port.Tail.Value.Deref().Ref()])
	if last := &t.Lines[len(t.Lines)-1]; last.Guide == "├ " {
		last.Guide = "└ "
	}
}

// messages returns at most limit of a port's messages, newest first.
func messages(port *store.Port, name string, limit int) (parts []tree.Part) {
	message, _ := port.Newest.Value.Ref().(*store.Message)
	for ; message != nil && len(parts) < limit; message = message.Older {
		number := strconv.Itoa(int(port.Newest.Value.Extra()) - len(parts))
		subject := why.About(words.New("why.message", number, name), message.Place)
		parts = append(parts, tree.Part{Name: number, Link: ": ", Subject: subject})
	}
	return parts
}

// portText writes as many of the newest messages as fit, and then the tail. It also returns how many did fit.
func portText(t *tree.Tree, port *store.Port, width int) (text string, count int) {
	const bar = " | "
	text = t.LabelStyle.Brief(port.Tail.Value, max(width/2, 8))
	newest, _ := port.Newest.Value.Ref().(*store.Message)
	for message := newest; message != nil; message = message.Older {
		room := width - utf8.RuneCountInString(text) - len(bar)
		if message.Older != nil {
			room -= 1 + len(bar)
		}
		shown := t.LabelStyle.Head(message.Value, max(width, 8))
		if message == newest {
			shown = t.LabelStyle.Head(message.Value, max(room, 8))
		} else if utf8.RuneCountInString(shown) > room {
			return "…" + bar + text, count
		}
		text, count = shown+bar+text, count+1
	}
	return text, count
}

// endsInPort reports whether a list is the latest part of a port's stream.
func endsInPort(o *view.Observer, list store.Value) bool {
	if _, isList := list.ListCell(); !isList || o.Ports() == nil {
		return false
	}
	start := list
	for range view.MaxScanned {
		cell, more := list.ListCell()
		if !more {
			break
		}
		list = cell.Fields()[1].Deref()
	}
	for port, n := o.Ports(), 0; port != nil && n < view.Page; port, n = port.Older, n+1 {
		if start == port.Stream.Deref() || list.IsFree() && list == port.Tail.Value.Deref() {
			return true
		}
	}
	return false
}

// PortName returns the name that Rows gives to a port.
func PortName(o *view.Observer, port *store.Port) string { return o.Called(port) }

// PortOf returns the port whose whole stream is v, or nil. It looks only at the ports that Rows describes.
func PortOf(o *view.Observer, v store.Value) *store.Port {
	for port, n := o.Ports(), 0; port != nil && n < view.Page; port, n = port.Older, n+1 {
		if port.Stream.Deref() == v {
			return port
		}
	}
	return nil
}
