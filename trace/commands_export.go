package trace

import (
	"iter"
	"regexp"
	"strings"

	"paso/machine"
	"paso/syntax/words"
	"paso/trace/internal/cmdline"
	"paso/trace/internal/document"
	"paso/trace/internal/webpage"
)

// A Publisher draws the web page that "export" writes, since a session cannot draw.
type Publisher struct {
	// Draw returns the page of a run. Ranging over stops takes the run to each stop in turn, and yields its step.
	Draw func(run *Session, stops iter.Seq[int64]) ([]byte, error)
	// Report is told an export's progress before each pulse, and is given the zero Message when the export is over.
	Report func(words.Message)
	// HasQuiz makes the page ask questions. Draw gets them by calling Quiz on its run.
	HasQuiz bool
}

// SetPublisher makes "export" and Export work.
func (s *Session) SetPublisher(p Publisher) { s.publisher = p }

// Export writes the stops of a pace between two steps as a web page. The last step may be machine.End.
// Export does not move the user's place. The error is context.Canceled if the pulse stopped the export.
// After any error, the file is as it was.
func (s *Session) Export(path string, pace Pace, from, to int64, pulse Pulse) (Answer, error) {
	part := webpage.Excerpt{Pace: pace, From: from, To: to, Advice: words.New("page.use-flags")}
	return s.perform(pulse, func() (Answer, error) { return s.publish(path, part) })
}

var (
	exportArguments = regexp.MustCompile(`^(.+?)(?:\s+from\s+(\S+))?(?:\s+to\s+(\S+))?$`)
	// strayRange matches a FILE that is really a misplaced or unfinished range, such as "from 3" or "page to".
	strayRange = regexp.MustCompile(`(^|\s)(from|to)(\s+\d+)?$`)
)

func exportPage(s *Session, args string) (Answer, error) {
	parts := exportArguments.FindStringSubmatch(args)
	if parts == nil || strayRange.MatchString(parts[1]) {
		return Answer{}, cmdline.ErrUsage
	}
	part := webpage.Excerpt{Pace: s.pace, To: machine.End, Advice: words.New("page.use-commands")}
	for i, bound := range []*int64{&part.From, &part.To} {
		if text := parts[2+i]; text != "" {
			step, err := s.marks.StepNamed(text)
			if err != nil {
				return Answer{}, err
			}
			*bound = step
		}
	}
	path := strings.Trim(parts[1], `"`)
	if path == "" || part.To < part.From {
		return Answer{}, cmdline.ErrUsage
	}
	return s.publish(webpage.WithExtension(cmdline.ExpandHome(path)), part)
}

// publish draws the page from a second session of the same run, so that the user's session stays where it is.
func (s *Session) publish(path string, part webpage.Excerpt) (Answer, error) {
	if s.publisher.Draw == nil {
		return Answer{}, words.New("page.no-publisher")
	} else if document.IsStoredAt(s.doc, path) {
		return Answer{}, words.New("page.is-source", path)
	}
	report := s.publisher.Report
	if report == nil {
		report = func(words.Message) {}
	}
	defer report(words.Message{})
	doc, err := document.WithoutSpare(s.doc, document.Snapshot{Entry: s.entry, Limits: s.limits}, s.mayGoOn)
	if err != nil {
		return Answer{}, err
	}
	twin := &Session{limits: s.limits, pace: part.Pace, locale: s.locale}
	twin.load(doc, s.entry)
	twin.marks = s.marks
	notes, err := s.setQuiz(twin, part)
	if err != nil {
		return Answer{}, err
	}
	stops, err := webpage.Exporter{
		Time:      twin.time,
		Marks:     &twin.marks,
		Questions: twin.questions,
		Draw:      func(stops iter.Seq[int64]) ([]byte, error) { return s.publisher.Draw(twin, stops) },
		Pulse: func(progress words.Message) bool {
			report(progress)
			return s.time.AskPulse(twin.time.Steps())
		},
	}.Write(path, part)
	if err != nil {
		return Answer{}, err
	}
	written := s.say("page.written", path, words.Count(len(stops)), stops[0], stops[len(stops)-1])
	return answerOf(written).withNotes(notes...).withNotes(s.sayAll(document.OutsideInserts(doc))...), nil
}
