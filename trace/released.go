package trace

import (
	"context"
	"io"

	"paso/trace/internal/timeline"
)

// paso itself does not use the names in this file. They stay because they have been released.

// Beat is like PacedBeat, but always makes a single step.
func (s *Session) Beat() bool { return s.cursor.Beat(timeline.Every) }

// Batch is like Runner.Batch, for a Runner that only writes to w.
func (s *Session) Batch(ctx context.Context, commands []string, w io.Writer) error {
	return Runner{Out: w}.Batch(ctx, s, commands)
}
