package pane

import (
	"fmt"
	"slices"
	"strconv"

	"paso/machine"
	"paso/tui/internal/canvas"
	"paso/tui/internal/scene"
	"paso/tui/internal/widget"
)

// At the end of a run that has hung, Threads lists the threads of the chain.

// showsChain reports whether Threads follows the chain of a hang. It lists every thread again once the user is choosing
// among them.
func showsChain(s scene.Scene) bool {
	return s.Machine.Hang() != nil && !s.HasFocus && !s.IsZoomed && !s.Machine.IsChosen()
}

// listChain lists the threads of the chain in its order, then any others that are stuck or have failed, and the idle
// threads on one line. The links go under their threads as far as there is room, the last link first.
func listChain(s scene.Scene, inside widget.Size) (lines []threadLine) {
	h, roster := s.Machine.Hang(), s.Machine.Roster()
	room, digits := inside.Height, len(strconv.FormatInt(s.Machine.ThreadsMade(), 10))
	hasIdleLine := !h.IdleNote.IsZero() && room > 1
	if hasIdleLine {
		room--
	}
	var indexes []int
	for _, number := range h.Threads[:min(len(h.Threads), room)] {
		indexes = append(indexes, roster.Index(number))
	}
	for i := 0; i < roster.Len() && len(indexes) < room; i++ {
		if n := roster.Number(i); !h.IsInChain(n) && !h.IsIdle(n) && roster.Thread(i, 1).Status != machine.ThreadDone {
			indexes = append(indexes, i)
		}
	}
	room -= len(indexes)
	causes := map[int][]canvas.Line{}
	for _, i := range slices.Backward(indexes[:min(len(indexes), len(h.Threads))]) {
		if cause := linkOf(s, roster.Number(i)); cause != "" {
			text := canvas.Text(canvas.Dim, fmt.Sprintf("%*s%s", digits+3, "", cause))
			if wrapped := text.Wrap(inside.Width, digits+3); len(wrapped) <= room {
				causes[i], room = wrapped, room-len(wrapped)
			}
		}
	}
	for _, i := range indexes {
		t := roster.Thread(i, max(inside.Width/2-placeWidth, 1))
		lines = append(lines, threadLine{drawThread(s, t, digits, inside.Width), t.Number})
		for _, line := range causes[i] {
			lines = append(lines, threadLine{line, t.Number})
		}
	}
	if hasIdleLine {
		idle := canvas.Text(canvas.Dim, "  "+h.IdleNote.In(s.Locale))
		lines = append(lines, threadLine{idle.Clip(inside.Width), s.Machine.Thread()})
	}
	return lines
}

// linkOf returns the link of a hang's chain that explains a thread's wait, or "".
func linkOf(s scene.Scene, thread int64) string {
	if h := s.Machine.Hang(); h != nil {
		for _, link := range h.Links {
			if link.Waiter == thread {
				return link.Text.In(s.Locale)
			}
		}
	}
	return ""
}

// causeOf says why the thread at an index of the roster waits or has failed, in the chain's words if it is in one.
func causeOf(s scene.Scene, i int) string {
	if link := linkOf(s, s.Machine.Roster().Number(i)); link != "" {
		return link
	}
	return s.Machine.Roster().Cause(i)
}
