package collector

import (
	"runtime/debug"
	"testing"

	"paso/syntax"
)

func TestTheCollectorKeepsTheUsersSettings(t *testing.T) {
	const percent, limit = 33, 1 << 40
	defer debug.SetGCPercent(debug.SetGCPercent(percent))
	defer debug.SetMemoryLimit(debug.SetMemoryLimit(limit))
	defer syntax.SetMemoryLimit(0)
	t.Setenv("GOGC", "33")
	t.Setenv("GOMEMLIMIT", "1TiB")
	Pace(Run)
	Limit(1 << 30)
	gotPercent, gotLimit := debug.SetGCPercent(percent), debug.SetMemoryLimit(-1)
	if gotPercent != percent || gotLimit != limit {
		t.Errorf("GOGC became %d, and GOMEMLIMIT %d", gotPercent, gotLimit)
	}
	t.Setenv("GOMEMLIMIT", "")
	if Limit(1 << 30); debug.SetMemoryLimit(-1) == limit {
		t.Error("with no GOMEMLIMIT, no limit was set")
	}
}
