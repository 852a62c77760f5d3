package machine

import (
	"cmp"
	"runtime"
	"runtime/metrics"

	"paso/machine/internal/state"
	"paso/machine/internal/store"
)

// Limits bounds a run. A zero field stands for its default.
type Limits struct {
	Steps   int64 // none by default
	Depth   int   // of the continuation, in frames
	Memory  int64 // in bytes
	Threads int64 // that have started and not ended
}

// The default limits.
const (
	DefaultDepth   = 10_000_000
	DefaultMemory  = 2 << 30
	DefaultThreads = 2_000_000
)

const (
	// heavyWork is about a millisecond's worth of prim.Context.Work.
	heavyWork = 1 << 20
)

// A limiter enforces the limits. Memory use is not the same on every replay, so
// the step at which it ran out is remembered and becomes the last.
type limiter struct {
	limits    Limits
	lastStep  int64
	exhausted bool
	isOverrun bool // by threads
	// audited is the furthest step at which memory was measured, and work what was done since.
	audited, farthest int64
	work              int
	collectAt         int64
	recursionWatch
}

func (m *machine) setLimits(limits Limits) {
	limits = Limits{cmp.Or(limits.Steps, End), cmp.Or(limits.Depth, DefaultDepth), cmp.Or(limits.Memory, DefaultMemory), cmp.Or(limits.Threads, DefaultThreads)}
	m.limiter = limiter{limits: limits, lastStep: limits.Steps, collectAt: limits.Memory}
	// One multiplication cannot be interrupted, so integers stop well short of the
	// memory limit: at the default, 2 MiB, which takes about a second to square.
	m.primitives.MaxIntBits = 8 * int(min(limits.Memory/8, max(2<<20, limits.Memory/1024)))
	m.primitives.MaxStringBytes = int(limits.Memory / 4)
}

// watchedDepth returns the depth from which calls are left to the rules, which check the limits on recursion.
func (l *limiter) watchedDepth() int {
	return min(l.limits.Depth, cmp.Or(l.nextLook, firstWatchedDepth))
}

// spend accounts for work that one step did, and ends the Run if it has done its share.
func (m *machine) spend(work int) {
	m.primitives.Work += work
	if m.primitives.Work > heavyWork {
		m.stop()
	}
}

// Toil returns about how many plain steps would have taken as long as the costly ones of the last Run.
func (m *Machine) Toil() int64 { return m.run.toil() }

func (m *machine) toil() int64 { return int64(m.primitives.Work) * stride / heavyWork }

func (m *machine) enforceLimits() {
	if m.Steps > m.farthest {
		m.farthest = m.Steps
		m.work += m.primitives.Work
		if m.Steps-m.audited >= stride || m.work > heavyWork {
			m.audit()
		}
	}
	if m.isLookDue {
		m.lookAhead()
	}
	switch {
	case m.isOverrun && !m.Done():
		m.isOverrun = false
		m.halt(because(state.TooManyThreads, nil, store.Int(m.limits.Threads)))
	case m.Steps != m.lastStep || m.Done():
	case m.exhausted:
		m.halt(because(state.OutOfMemory, nil, store.Int(m.limits.Memory)))
	case m.endlessCall != nil:
		m.halt(within(m.endlessCall, because(state.EndlessRecursion, m.endlessCall)))
	default:
		m.halt(because(state.TooManySteps, nil, store.Int(m.limits.Steps)))
	}
}

func (m *machine) audit() {
	m.audited, m.work = m.Steps, 0
	m.sweep()
	for heapBytes() > m.collectAt {
		m.forgetLeftovers()
		runtime.GC()
		live := heapBytes()
		// Collecting again at once would find little, so wait for the heap to grow.
		m.collectAt = max(m.limits.Memory, live+m.limits.Memory/8)
		if live <= m.limits.Memory {
			return
		}
		if m.options.Relieve == nil || !m.options.Relieve() {
			m.lastStep, m.exhausted = m.Steps, true
			return
		}
		m.collectAt = m.limits.Memory
	}
}

func heapBytes() int64 {
	sample := []metrics.Sample{{Name: "/memory/classes/heap/objects:bytes"}}
	metrics.Read(sample)
	return int64(sample[0].Value.Uint64())
}
