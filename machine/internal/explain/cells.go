package explain

import "paso/machine/internal/store"

func cellContent(s *step) string { return s.Show(s.values[0].Ref().(*store.Cell).Value) }

func newCell(s *step) {
	s.say("step.new-cell", s.label(), cellContent(s))
	s.allocates(s.values[0])
}

func readCell(s *step) { s.say("step.read-cell", s.label(), cellContent(s)) }

func writeCell(s *step) {
	s.say("step.write-cell", s.label(), s.shown(1), cellContent(s))
	s.effect(assigned, s.label(), s.exact(s.values[1]))
}

func newPort(s *step) {
	s.say("step.new-port", s.called(0), streamName(s, s.values[0].Ref().(*store.Port).Tail.Value))
	s.allocates(s.values[0])
}

func sendMessage(s *step) {
	s.say("step.message", s.Show(s.values[0].Part(0).Value), s.shown(0))
	s.allocates(s.values[0])
}

func send(s *step) {
	s.say("step.send", s.shown(1), s.called(0))
	s.effect(sent, s.label(), s.exact(s.values[1]))
}

func streamName(s *step, stream store.Value) string {
	if s.Dialect.DescribesNameless {
		return s.Show(stream)
	}
	return s.Written(stream)
}
