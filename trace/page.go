package trace

import (
	"bytes"
	"io"
	"iter"
	"os"
	"path/filepath"
	"regexp"
	"strings"

	"paso/machine"
	"paso/syntax/words"
	"paso/trace/internal/breakpoints"
	"paso/trace/internal/disk"
)

// A Publisher makes the web page that "export" writes, which a session cannot draw by itself.
type Publisher struct {
	// Draw returns the page of a run. Ranging over stops takes the run to each in turn, and gives its step.
	Draw func(run *Session, stops iter.Seq[int64]) ([]byte, error)
	// Report is told how far an export has come before each pulse, and is given the zero Message when it is over.
	Report func(words.Message)
}

// SetPublisher makes "export" and Export work.
func (s *Session) SetPublisher(p Publisher) { s.publisher = p }

const (
	mostStops = 20_000
	// mostEffort is how many steps, or their worth in costly ones, are searched for the end of a run.
	// An endless one may never come to mostStops at a coarse pace.
	mostEffort = 10_000_000
)

// An excerpt is the part of a run that goes on a page.
type excerpt struct {
	pace     Pace
	from, to int64
	// advice says how to ask for less, in the terms in which this was asked for.
	advice words.Message
}

// Export writes the stops of a pace from one step to another, which may be machine.End, as a web page. It leaves the user's place alone.
// The error is context.Canceled if the pulse stopped it. After any error, the file is as it was.
func (s *Session) Export(path string, pace Pace, from, to int64, pulse Pulse) (Answer, error) {
	return s.perform(pulse, func() (Answer, error) { return s.publish(path, excerpt{pace, from, to, words.New("page.use-flags")}) })
}

var exportArguments = regexp.MustCompile(`^(.+?)(?:\s+from\s+(\S+))?(?:\s+to\s+(\S+))?$`)

// straySteps matches a FILE that is only a range, or ends in part of one.
var straySteps = regexp.MustCompile(`(^|\s)(from|to)(\s+\d+)?$`)

func (s *Session) export(args string) (Answer, error) {
	parts := exportArguments.FindStringSubmatch(args)
	if parts == nil || straySteps.MatchString(parts[1]) {
		return Answer{}, breakpoints.ErrUsage
	}
	part := excerpt{pace: s.pace, to: machine.End, advice: words.New("page.use-commands")}
	for i, bound := range []*int64{&part.from, &part.to} {
		if text := parts[2+i]; text != "" {
			step, err := s.stepNamed(text)
			if err != nil {
				return Answer{}, err
			}
			*bound = step
		}
	}
	path := strings.Trim(parts[1], `"`)
	if path == "" || part.to < part.from {
		return Answer{}, breakpoints.ErrUsage
	}
	path = expandHome(path)
	if info, err := os.Stat(path); filepath.Ext(path) == "" && !os.IsPathSeparator(path[len(path)-1]) && (err != nil || !info.IsDir()) {
		path += ".html"
	}
	return s.publish(path, part)
}

func (s *Session) publish(path string, part excerpt) (Answer, error) {
	if s.publisher.Draw == nil {
		return Answer{}, words.New("page.no-publisher")
	}
	if err := s.checkPagePath(path); err != nil {
		return Answer{}, err
	}
	report := s.publisher.Report
	if report == nil {
		report = func(words.Message) {}
	}
	defer report(words.Message{})
	run, stopped := s.twin(part.pace), interruption{words.New("page.interrupted", path), nil}
	goesOn := func(progress words.Message) bool {
		report(progress)
		s.time.Paused = s.time.Paused || s.time.Pulse != nil && !s.time.Pulse(run.time.Steps())
		return !s.time.Paused
	}

	run.time.Pulse = func(step int64) bool { return goesOn(words.New("page.counting", step)) }
	stops, err := run.stopsOf(part)
	if s.time.Paused {
		return Answer{}, stopped
	} else if err != nil {
		return Answer{}, err
	}

	page, err := s.publisher.Draw(run, func(yield func(int64) bool) {
		for i, step := range stops {
			progress := words.New("page.drawing", i+1, len(stops))
			run.time.Pulse = func(int64) bool { return goesOn(progress) }
			run.time.GoTo(step)
			if !goesOn(progress) || !yield(step) {
				return
			}
		}
	})
	if s.time.Paused {
		return Answer{}, stopped
	} else if err != nil {
		return Answer{}, err
	}
	if err := disk.Replace(path, page); err != nil {
		return Answer{}, words.New("page.cannot-write", path, disk.Cause(err))
	}
	answer := s.answer("page.written", path, words.Count(len(stops)), stops[0], stops[len(stops)-1])
	s.noteOutsiders(&answer)
	return answer, nil
}

// twin returns a session at the start of the same run, with the same marks.
func (s *Session) twin(pace Pace) *Session {
	twin := &Session{limits: s.limits, pace: pace, locale: s.locale}
	twin.load(s.doc, s.entry)
	twin.marks = s.marks
	return twin
}

// stopsOf runs through an excerpt, and returns its first step, its last, and the stops between.
func (s *Session) stopsOf(part excerpt) ([]int64, error) {
	t := s.time
	t.Approach(part.from)
	if t.Steps() < part.from {
		return nil, words.New("page.ends-early", t.Steps(), part.from)
	}
	stops, toil := []int64{t.Steps()}, int64(0)
	w := s.walker(s.pace)
	w.Run = func(until int64, wanted machine.Stops) machine.Signal {
		raised := t.Advance(until, wanted)
		toil += t.Toil()
		return raised
	}
	for t.Going(part.to) {
		until := min(part.to, s.nextMarked())
		if w.Walk(until) || t.Steps() == until || t.Done() {
			stops = append(stops, t.Steps())
		}
		switch {
		case len(stops) > mostStops:
			return nil, words.New("page.too-many", mostStops, s.pace.String(), stops[mostStops-1], part.advice)
		case part.to == machine.End && !t.Done() && t.Steps()-part.from+toil > mostEffort:
			return nil, words.New("page.too-long", t.Steps(), part.advice)
		}
	}
	return stops, nil
}

// checkPagePath refuses, before the work is done, a file that cannot be written or that a page must not replace.
func (s *Session) checkPagePath(path string) error {
	info, err := os.Stat(path)
	if err != nil {
		// The last element makes it an error for the folder to be a file.
		if _, err := os.Stat(filepath.Dir(path) + string(filepath.Separator) + "."); err != nil {
			return words.New("page.cannot-write", path, disk.Cause(err))
		}
		return nil
	}
	source, err := os.Stat(s.doc.Path)
	switch {
	case err == nil && os.SameFile(source, info), s.isOpenLesson(path):
		return words.New("page.is-source", path)
	case !info.Mode().IsRegular(), info.Size() > 0 && !isWebPage(path):
		return words.New("page.occupied", path)
	case !disk.MayReplace(path, info.Mode()):
		return words.New("page.read-only", path)
	}
	return nil
}

// isWebPage judges a file by its name, or else by how it starts.
func isWebPage(path string) bool {
	if target, err := filepath.EvalSymlinks(path); err == nil {
		path = target
	}
	if extension := strings.ToLower(filepath.Ext(path)); extension == ".html" || extension == ".htm" {
		return true
	}
	file, err := os.Open(path)
	if err != nil {
		return false
	}
	defer file.Close() //nolint:errcheck // it is only read
	const doctype = "<!doctype html"
	start := make([]byte, len(doctype))
	_, err = io.ReadFull(file, start)
	return err == nil && bytes.EqualFold(start, []byte(doctype))
}
