package trace

import (
	"bufio"
	"context"
	"fmt"
	"io"
	"slices"

	"paso/syntax/words"
)

// Batch carries out commands and writes their answers, up to the first that fails or quits.
// With no commands it writes the position. The error is context.Canceled if ctx ended a move.
func (s *Session) Batch(ctx context.Context, commands []string, w io.Writer) error {
	return Runner{Out: w}.Batch(ctx, s, commands)
}

// Batch is like Session.Batch, and tells Status of long moves, or else Progress, if that is set and the run is
// known to end. The limits and the locale are the session's.
func (r Runner) Batch(ctx context.Context, s *Session, commands []string) error {
	out := bufio.NewWriter(r.Out)
	// The timeline calls its pulse at every hit of a breakpoint, so that must cost next to nothing.
	pulse := func(step int64) bool {
		if r.Progress != nil && s.hasKnownEnd() {
			r.Progress(step)
		} else if r.Status != nil {
			r.Status(s.Machine())
		}
		return ctx.Err() == nil
	}
	s.warnings = slices.Concat(s.warnings, leftOut(s.program))
	for _, line := range orElse(commands, "where") {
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
			_, _ = fmt.Fprintln(out, text) // a failure stays in out, and Flush returns it
		}
		if err := out.Flush(); err != nil {
			return err
		}
		if ctx.Err() != nil {
			stopped := interrupted(s.time.Machine, s.program, s.locale)
			if s.hasKnownEnd() {
				stopped.hints = nil
			}
			return stopped
		}
	}
	return nil
}
