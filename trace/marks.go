package trace

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"paso/syntax/diag"
	"paso/syntax/words"
	"paso/trace/internal/breakpoints"
)

// A Mark names a step, and may carry a note to show there.
type Mark struct {
	Name, Note string
	Step       int64
	// Title, if set, is shown in place of the Name, which is what commands take and scripts read.
	Title string
}

// Marks returns the marks in order of their steps.
func (s *Session) Marks() []Mark { return s.marks }

// MarkHere returns the mark at the current step, with the names and notes of any others there, or nil.
// Its Title is never empty.
func (s *Session) MarkHere() *Mark {
	var here *Mark
	for _, mark := range s.marks {
		if mark.Step != s.time.Steps() {
			continue
		}
		mark.Title = cmp.Or(mark.Title, mark.Name)
		if here == nil {
			here = &mark
			continue
		}
		here.Name, here.Title = here.Name+", "+mark.Name, here.Title+", "+mark.Title
		here.Note = strings.TrimSpace(here.Note + " " + mark.Note)
	}
	return here
}

func (s *Session) markNames() (names []string) {
	for _, mark := range s.marks {
		names = append(names, mark.Name)
	}
	return names
}

// findMark takes a name, or else a title, since that is what the screen shows.
func (s *Session) findMark(name string) (int, error) {
	i := slices.Index(s.markNames(), name)
	if i < 0 && name != "" {
		i = slices.IndexFunc(s.marks, func(mark Mark) bool { return mark.Title == name })
	}
	if i < 0 {
		return 0, breakpoints.WithHint(words.New("session.no-mark", strconv.Quote(name)), diag.Suggestion(name, s.markNames()))
	}
	return i, nil
}

func (s *Session) addMark(mark Mark) {
	s.marks = append(slices.DeleteFunc(s.marks, func(other Mark) bool { return other.Name == mark.Name }), mark)
	slices.SortStableFunc(s.marks, func(a, b Mark) int { return cmp.Compare(a.Step, b.Step) })
}

func (s *Session) mark(args string) (Answer, error) {
	name, note := breakpoints.CutWord(args)
	if name == "" {
		return Answer{}, breakpoints.ErrUsage
	}
	if _, err := strconv.ParseInt(name, 10, 64); err == nil || name == "start" || name == "end" {
		return Answer{}, words.New("session.bad-mark", strconv.Quote(name))
	}
	if inner, quoted := strings.CutPrefix(note, `"`); quoted && strings.Index(inner, `"`) == len(inner)-1 {
		note = strings.TrimSuffix(inner, `"`)
	}
	// Moving a mark keeps its title, and its note unless a new one is given.
	mark := Mark{Name: name}
	if i := slices.Index(s.markNames(), name); i >= 0 {
		mark = s.marks[i]
	}
	mark.Note, mark.Step = cmp.Or(note, mark.Note), s.time.Steps()
	s.addMark(mark)
	s.unsaved = true
	return s.answer("session.marked", name, s.time.Steps()), nil
}

func (s *Session) unmark(name string) (Answer, error) {
	i, err := s.findMark(name)
	if err != nil {
		return Answer{}, err
	}
	s.marks, s.unsaved = slices.Delete(s.marks, i, i+1), true
	return s.answer("session.unmarked", name), nil
}

func (s *Session) listMarks() []string {
	var lines []string
	for _, mark := range s.marks {
		lines = append(lines, strings.TrimSpace(s.say("session.listed-mark", mark.Name, mark.Step, mark.Note)))
	}
	return orElse(lines, s.say("session.no-marks"))
}

// toMark goes to the nearest mark after the current step or, with a negative direction, before it.
func (s *Session) toMark(direction int64) (Answer, error) {
	if len(s.marks) == 0 {
		return Answer{}, words.New("session.no-marks-yet")
	}
	here, nearest := s.time.Steps(), s.time.Steps()
	for _, mark := range s.marks {
		if distance := (mark.Step - here) * direction; distance > 0 && (nearest == here || distance < (nearest-here)*direction) {
			nearest = mark.Step
		}
	}
	return s.move(func() { s.time.GoTo(nearest) })
}
