package explore

import (
	"slices"
	"sort"
)

// An index is the position of an event in the current run.
type index = int32

const noEvent index = -1

// An event is some moves of one thread, of which only the last can be noticed by another thread.
type event struct {
	thread, moves int64
	// previous is the same thread's event before this one.
	previous index
	// The event's causes are in history.causes, up to causesEnd. Those from there to laterEnd are causes of the
	// thread's next event. The other three fields end its touches, its late reads, and its entries in the journal.
	causesEnd, laterEnd, touchesEnd, readsEnd, journalEnd int32
	// isGlobal means that the event conflicts with every other.
	isGlobal bool
	// mark is equal to history.stamp if the walk under way has reached the event.
	mark int64
}

// A history holds the events of the current run, and the order among them that no schedule can change without
// reversing a race.
type history struct {
	events []event
	// ends holds the last step of each event.
	ends    []int64
	causes  []index
	touches []touch
	reads   []*origin
	// choices says which other threads to try in place of each event. It may be shorter than events, or hold nil.
	choices []*choice
	// latest holds each thread's latest event, plus 1, by the thread's number.
	latest  []index
	globals []index
	// floor is the first event since the latest moment when no thread could run, and floorStep is the step before that
	// event. All that came before is a cause of all that follows.
	floor     index
	floorStep int64
	stamp     int64
}

func (h *history) count() index { return index(len(h.events)) }

// before returns the event before i, whose fields say where the entries of i start.
func (h *history) before(i index) *event {
	if i == 0 {
		return &event{}
	}
	return &h.events[i-1]
}

func (h *history) causesOf(i index) []index {
	return h.causes[h.before(i).laterEnd:h.events[i].causesEnd]
}

func (h *history) touchesOf(i index) []touch {
	return h.touches[h.before(i).touchesEnd:h.events[i].touchesEnd]
}

func (h *history) lateReadsOf(i index) []*origin {
	return h.reads[h.before(i).readsEnd:h.events[i].readsEnd]
}

func (h *history) latestOf(thread int64) index {
	if thread >= int64(len(h.latest)) {
		return noEvent
	}
	return h.latest[thread] - 1
}

func (h *history) latestGlobal() index {
	if len(h.globals) == 0 {
		return noEvent
	}
	return h.globals[len(h.globals)-1]
}

// eventAt returns the event that made a step, or noEvent if that is below the floor.
// A step of the event under way gives count.
func (h *history) eventAt(step int64) index {
	switch {
	case step <= h.floorStep:
		return noEvent
	case len(h.ends) == 0 || step > h.ends[len(h.ends)-1]:
		return h.count()
	}
	ends := h.ends[h.floor:]
	return h.floor + index(sort.Search(len(ends), func(i int) bool { return ends[i] >= step }))
}

// add appends an event whose causes and touches have been appended.
func (h *history) add(e event, lastStep int64) {
	for int64(len(h.latest)) <= e.thread {
		h.latest = append(h.latest, 0)
	}
	if e.isGlobal {
		h.globals = append(h.globals, h.count())
	}
	h.events, h.ends = append(withRoom(h.events), e), append(withRoom(h.ends), lastStep)
	h.causes, h.touches = withRoom(h.causes), withRoom(h.touches)
	h.latest[e.thread] = h.count()
}

// withRoom doubles a list that is nearly full, since append alone would copy a long list many times over. It leaves a
// huge list to append, which needs less spare memory.
func withRoom[T any](list []T) []T {
	const spare, huge = 8, 1 << 16
	if cap(list)-len(list) >= spare || len(list) > huge {
		return list
	}
	return slices.Grow(list, len(list)+spare)
}

// truncate forgets the events from n on.
func (h *history) truncate(n index) {
	for _, e := range slices.Backward(h.events[n:]) {
		h.latest[e.thread] = e.previous + 1
	}
	for h.latestGlobal() >= n {
		h.globals = h.globals[:len(h.globals)-1]
	}
	kept := h.before(n)
	h.causes, h.touches = h.causes[:kept.laterEnd], h.touches[:kept.touchesEnd]
	h.reads = slices.Delete(h.reads, int(kept.readsEnd), len(h.reads))
	h.choices = slices.Delete(h.choices, min(int(n), len(h.choices)), len(h.choices))
	h.events, h.ends = h.events[:n], h.ends[:n]
}

func (h *history) markAll(events []index) {
	for _, i := range events {
		h.events[i].mark = h.stamp
	}
}

// races returns those of the conflicts of an event that nothing else orders before it, given the event's causes.
// It sorts the conflicts, and appends its result to found.
func (h *history) races(found []index, of index, causes, conflicts []index) []index {
	slices.Sort(conflicts)
	h.stamp++
	h.markAll(causes)
	cursor := of - 1
	for _, conflict := range slices.Backward(conflicts) {
		e := &h.events[conflict]
		for ; cursor > conflict && e.mark != h.stamp; cursor-- {
			if later := &h.events[cursor]; later.mark == h.stamp {
				h.markAll(h.causesOf(cursor))
				if later.thread == e.thread {
					e.mark = h.stamp
				}
			}
		}
		if e.mark != h.stamp {
			e.mark, found = h.stamp, append(found, conflict)
		}
	}
	return found
}

// reverse sees to it that the search will try a run in which the later event of a race comes before the earlier.
// Such a run starts with an event, from between the two, that has no cause from the earlier of them on.
func (h *history) reverse(earlier, later index) {
	c := h.choiceAt(earlier)
	if c.triesAll {
		return
	}
	h.stamp++
	h.events[later].mark = h.stamp
	leading := make(plan, 0, longestPlan)
	for i := later; i > earlier; i-- {
		e, causes := &h.events[i], h.causesOf(i)
		canStart := !slices.ContainsFunc(causes, func(cause index) bool {
			return cause > earlier || cause == earlier && i != later
		})
		if canStart && c.covers(e.thread) {
			return
		}
		if e.mark == h.stamp {
			h.markAll(causes)
			leading = append(leading, e.thread)
		}
	}
	slices.Reverse(leading)
	c.untried = append(c.untried, slices.Clone(leading[:min(len(leading), longestPlan)]))
}

// lastOfTheirThreads returns those of some causes of the latest event, given in order, whose threads have no later
// event that leads to the latest.
func (h *history) lastOfTheirThreads(causes []index) (last []index) {
	h.stamp++
	h.events[h.count()-1].mark = h.stamp
	isMet := map[int64]bool{}
	for i := h.count() - 1; i >= causes[0]; i-- {
		if e := &h.events[i]; e.mark == h.stamp {
			h.markAll(h.causesOf(i))
			if _, isCause := slices.BinarySearch(causes, i); isCause && !isMet[e.thread] {
				last = append(last, i)
			}
			isMet[e.thread] = true
		}
	}
	return last
}

func (h *history) choiceAt(i index) *choice {
	if int(i) >= len(h.choices) || h.choices[i] == nil {
		h.setChoice(i, new(choice))
	}
	return h.choices[i]
}

func (h *history) setChoice(i index, c *choice) {
	for len(h.choices) <= int(i) {
		h.choices = append(h.choices, nil)
	}
	h.choices[i] = c
}
