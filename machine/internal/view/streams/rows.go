package streams

import (
	"cmp"
	"slices"
	"unicode/utf8"

	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/machine/internal/view"
	"paso/machine/internal/view/tree"
	"paso/machine/internal/view/why"
)

// addStreams adds the streams that belong to no port, oldest first.
func addStreams(t *tree.Tree, ports []*store.Port) {
	streams := slices.DeleteFunc(slices.Clone(find(t.Observer).all), func(l *stream) bool {
		return !l.isStream() ||
			slices.ContainsFunc(ports, func(p *store.Port) bool { return p.Tail.Value.Deref().Ref() == l.end })
	})
	slices.SortStableFunc(streams, func(a, b *stream) int { return cmp.Compare(a.age(), b.age()) })
	for _, list := range streams {
		if !t.IsFull() {
			addStream(t, list)
		}
	}
}

func (l *stream) age() int64 {
	start := l.longest
	if l.name.Env != nil {
		start = l.named
	}
	return start.Ref().(store.Entity).Identify().ID
}

func addStream(t *tree.Tree, list *stream) {
	shown := list.longest
	row := tree.Row{Name: t.Say("view.stream"), Link: "  ", Subject: why.AboutEntity(shown.Deref())}
	if list.name.Env != nil {
		row.Name, row.Subject, shown = list.name.Name(), why.AboutBinding(list.name), list.named
	}
	if w := list.writer; w != nil && w.Status() != store.Running && state.ParkedOf(w).IsLazy {
		row.Note = t.Say("view.lazy-writer")
	} else if w != nil {
		row.Note = t.Say("view.writer", t.BriefThreadLabel(w.Number))
	}
	row.Value, row.Changed = newestItems(t, shown, t.Width-utf8.RuneCountInString(row.Name+row.Link+row.Note)-1)
	t.Lines = append(t.Lines, row)
	addReaders(t, list)
}

// newestItems writes as many of a list's last elements as fit, and its tail. It reports whether the last step bound any
// of them.
func newestItems(t *tree.Tree, list suffix, width int) (text string, changed bool) {
	var heads []store.Value
	rest := list.Value
	for i := range list.length {
		cell, _ := rest.Deref().ListCell()
		if list.length-i <= width/2+1 {
			head := cell.Fields()[0]
			isHeadNew := !head.IsFree() && t.Changed(store.Place{Value: head})
			changed = changed || isHeadNew || t.Changed(store.Place{Value: rest})
			heads = append(heads, head)
		}
		rest = cell.Fields()[1]
	}
	text = "_"
	if !rest.IsFree() {
		text, changed = t.LabelStyle.Brief(rest, max(width/2, 3)), changed || t.Changed(store.Place{Value: rest})
	}
	for i, head := range slices.Backward(heads) {
		room := width - utf8.RuneCountInString(text) - len("|")
		if i > 0 || len(heads) < list.length {
			room -= 2
		}
		shown := t.LabelStyle.Head(head, max(width, 8))
		if i == len(heads)-1 {
			shown = t.LabelStyle.Head(head, max(room, 8))
		} else if utf8.RuneCountInString(shown) > room {
			return "…|" + text, changed
		}
		text = shown + "|" + text
	}
	return text, changed
}

// addReaders adds a row for each thread that reads a stream, to say how far the thread has come. The stream may be nil.
func addReaders(t *tree.Tree, list *stream) {
	if list == nil {
		return
	}
	readers := slices.DeleteFunc(slices.Clone(list.readers), func(r reader) bool { return r.thread == list.writer })
	for i, r := range readers {
		row := tree.Row{
			Guide: "├ ",
			Name:  t.Say("view.reader", t.BriefThreadLabel(r.thread.Number)),
			Link:  " ",
			Value: t.Say("view.reader-at-end"),
		}
		if i == len(readers)-1 {
			row.Guide = "└ "
		}
		isTail := func(v store.Value) bool { return v.Deref().Ref() == list.end }
		switch {
		case r.length > 0:
			row.Link = " " + t.Say("view.reader-behind", r.length) + " "
			row.Value = t.LabelStyle.Brief(r.Value, max(t.Width-utf8.RuneCountInString(row.Guide+row.Name+row.Link), 1))
		case r.thread.Status() == store.Waiting && slices.ContainsFunc(state.ParkedOf(r.thread).Awaits, isTail):
			row.Value, row.IsFree = t.Say("view.reader-waits"), true
			if view.IsPortEnd(r.Value) {
				row.Value = t.Say("view.reader-waits-at-port")
			}
		}
		if !t.IsFull() {
			t.Lines = append(t.Lines, row)
		}
	}
}
