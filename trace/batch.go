package trace

import (
	"bufio"
	"context"
	"fmt"
	"slices"

	"paso/syntax/words"
	"paso/trace/internal/describe"
	"paso/trace/internal/interruption"
)

// Batch carries out commands in a session and writes their answers to Out, until a command fails or quits.
// With no commands it writes the position. The error is context.Canceled if ctx ended a move.
//
// During a long move, Batch calls Progress if that is set and the run is known to end, and otherwise Status.
// The limits and the locale are the session's, not the Runner's.
func (r Runner) Batch(ctx context.Context, s *Session, commands []string) error {
	out := bufio.NewWriter(r.Out)
	// The timeline calls the pulse at every hit of a breakpoint, so the pulse must be cheap.
	pulse := func(step int64) bool {
		if r.Progress != nil && s.time.HasKnownEnd() {
			r.Progress(step)
		} else if r.Status != nil {
			r.Status(s.Machine())
		}
		return ctx.Err() == nil
	}
	if len(commands) == 0 {
		commands = []string{"where"}
	}
	s.warnings = slices.Concat(s.warnings, describe.SkippedWarnings(s.program))
	for _, line := range commands {
		answer, err := s.Do(line, pulse)
		switch {
		case err != nil:
			return err
		case answer.Request == Quit:
			return nil
		case answer.Request != Nothing:
			return words.New("command.needs-screen", line)
		}
		for _, text := range answer.Lines {
			_, _ = fmt.Fprintln(out, text) // out keeps a write error, and Flush returns it
		}
		if err := out.Flush(); err != nil {
			return err
		}
		if ctx.Err() != nil {
			stopped := interruption.At(s.time.Machine, s.program, s.locale)
			if s.time.HasKnownEnd() {
				return interruption.Error{Message: stopped.Message} // a hint about an endless loop would mislead
			}
			return stopped
		}
	}
	return nil
}
