package trace

import (
	"slices"

	"paso/syntax/words"
	"paso/trace/internal/breakpoints"
	"paso/trace/internal/cmdline"
	"paso/trace/internal/document"
	"paso/trace/internal/lesson"
)

// A parkedRun is the run on a machine that the user has switched away from. The steps of one machine mean nothing on
// another, so marks, watches and the position wait here until the user switches back.
type parkedRun struct {
	*run
	// carried holds the numbers of the breakpoints that went on to the next machine, where they may be deleted.
	carried []int
}

func kernelWords(*Session, string) []string { return []string{"on", "strict", "off"} }

var machinesByWord = map[string]Semantics{
	"": UsualSemantics, "off": UsualSemantics, "on": KernelSemantics, "strict": StrictKernelSemantics,
}

var machineNames = [...]words.ID{
	UsualSemantics:        "session.on-usual",
	KernelSemantics:       "session.on-kernel",
	StrictKernelSemantics: "session.on-strict-kernel",
}

// chooseMachine is the command "kernel". With no argument it switches between the two machines, and keeps the style.
func chooseMachine(s *Session, arg string) (Answer, error) {
	current := s.doc.Semantics()
	wanted, known := machinesByWord[arg]
	if !known {
		return Answer{}, cmdline.ErrUsage
	} else if arg == "" && current == UsualSemantics {
		wanted = max(s.lastStyle, KernelSemantics)
	}
	var notes []string
	if wanted != current {
		var err error
		if notes, err = s.switchMachine(wanted); err != nil {
			return Answer{}, err
		}
		if current != UsualSemantics {
			s.lastStyle = current
		}
	}
	return s.where().withNotes(s.say(machineNames[wanted])).withNotes(notes...), nil
}

// switchMachine parks the run, and goes on with a run on another machine. If it fails, the old run stays.
func (s *Session) switchMachine(wanted Semantics) (notes []string, err error) {
	old, earlier := s.run, s.parked[wanted]
	var doc *Document
	if earlier == nil {
		doc, err = s.doc.WithSemantics(wanted)
	} else {
		doc, err = document.Resumed(s.doc, earlier.doc)
	}
	if err != nil {
		return nil, err
	}
	entry := 0 // a file of Oz is one program, but the same file may be several in SubOz
	if earlier != nil && earlier.doc == doc {
		entry = earlier.entry
	}
	current := old.places().SaveByNumber()
	notes, err = s.startOver(doc, entry, func() (notes []string) {
		s.hasUnsavedMarks = earlier != nil && earlier.hasUnsavedMarks
		if earlier != nil {
			notes = s.resume(earlier, current.Breakpoints)
		}
		added := slices.DeleteFunc(old.breaks.Portable(), s.hasBreakpoint)
		// Each breakpoint that cannot be placed is reported below, as staying with the old run.
		s.breaks.Restore(lesson.Bookmarks{Breakpoints: added}, breakpoints.Across(old.breaks, s.breaks))
		return notes
	})
	if err != nil {
		return nil, err
	}
	parked := &parkedRun{run: old}
	for _, b := range current.Breakpoints {
		if s.hasBreakpoint(b) {
			parked.carried = append(parked.carried, b.Number)
		} else {
			notes = append(notes, s.say("session.breakpoint-stays", b.Number))
		}
	}
	if len(current.Marks)+len(current.Watches) > 0 {
		notes = append(notes, s.say("session.marks-stay"))
	}
	s.parked[wanted], s.parked[old.doc.Semantics()] = nil, parked
	return notes, nil
}

// resume restores the places of a parked run. A breakpoint that has been on another machine returns to exactly where
// it was, unless it is missing from the current breakpoints, and so has been deleted.
func (s *Session) resume(earlier *parkedRun, current []lesson.Breakpoint) (notes []string) {
	saved := earlier.places().SaveByNumber()
	saved.Position.Step = earlier.time.Steps()
	if earlier.program != s.program {
		earlier.time.SetPulse(s.time.Pulse)
		saved = earlier.places().Save()
		s.time.Paused = earlier.time.Paused
		earlier.time.SetPulse(nil)
	}
	var kept []lesson.Breakpoint
	for _, b := range saved.Breakpoints {
		if i := slices.IndexFunc(current, func(c lesson.Breakpoint) bool { return c.Number == b.Number }); i >= 0 {
			b.Guard = current[i].Guard
		} else if slices.Contains(earlier.carried, b.Number) {
			continue
		}
		kept = append(kept, b)
	}
	saved.Breakpoints = kept
	return s.places().Restore(saved, breakpoints.NewEdit(earlier.program, s.program).Follow, s.locale)
}

func (s *Session) hasBreakpoint(saved lesson.Breakpoint) bool {
	return slices.ContainsFunc(s.breaks.All(), func(b *Breakpoint) bool { return b.Number == saved.Number })
}

// unsavedParked returns the parked runs that have marks which no lesson holds.
func (s *Session) unsavedParked() (runs []*run) {
	for _, parked := range s.parked {
		if parked != nil && parked.hasUnsavedMarks && len(parked.marks.All()) > 0 {
			runs = append(runs, parked.run)
		}
	}
	return runs
}

// saveParked writes the unsaved marks of each other machine as a lesson of its own, beside the lesson at a path.
// A lesson is of one machine, and saving must not leave those marks behind. It runs no machine.
func (s *Session) saveParked(path string) (notes []string, err error) {
	for _, r := range s.unsavedParked() {
		beside := lesson.FreePath(lesson.Stem(path) + "-" + r.doc.Semantics().String())
		if _, err := document.Save(r.doc, beside, s.snapshot(r, r.places().SaveByNumber()), true); err != nil {
			return notes, err
		}
		r.hasUnsavedMarks = false
		notes = append(notes, s.say("lesson.saved-beside", beside))
	}
	return notes, nil
}
