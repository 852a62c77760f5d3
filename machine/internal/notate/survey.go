package notate

import (
	"strconv"

	"paso/machine/internal/store"
)

// A survey is what must be known before some values are written: which compounds contain themselves, and which nameless
// variables appear twice.
type survey struct {
	Style
	// labels holds each compound that contains itself. The entry is "" until the compound is given a label.
	labels    map[store.Ref]string
	lastLabel int
	nameless  map[*store.Variable]int
}

func (s Style) deref(v store.Value) store.Value {
	if s.Deref != nil {
		return s.Deref(v)
	}
	v = v.Deref()
	if object, ok := v.AsObject(); ok && s.root != nil && v.Ref() != s.root && s.nameOf(object) != "" {
		return (&mention{object: object}).AsValue()
	}
	return v
}

// A mention is an Obliq object that is written by its name alone, as it is within another object.
type mention struct {
	store.Site
	object *store.Object
}

func (m *mention) AsValue() store.Value { return m.ValueOf(m) }

// survey walks each value in the order of writing. The limit parts applies to each value separately: the walk of a
// value stops after that many parts.
func (s Style) survey(parts int, values ...store.Value) *survey {
	found, visits := &survey{Style: s}, visits{}
	for _, v := range values {
		found.walk(v, parts, visits)
	}
	return found
}

// visits records the visits to each compound, by identity. It is paged, since a map with millions of entries would
// outweigh the value.
type visits map[int64]*[visitsPerPage]visit

const visitsPerPage = 64

type visit struct {
	times  uint8
	onPath bool
}

func (v visits) of(compound store.Ref) *visit {
	id := compound.(store.Entity).Identify().ID
	page := v[id/visitsPerPage]
	if page == nil {
		page = new([visitsPerPage]visit)
		v[id/visitsPerPage] = page
	}
	return &page[id%visitsPerPage]
}

func (s *survey) walk(v store.Value, budget int, seen visits) {
	var path stack
	for ; budget > 0; budget-- {
		v = s.deref(v)
		if s.meet(v, seen) {
			path.push(opened{ref: v.Ref()})
		}
		for !path.isEmpty() && path.top().isFinished() {
			seen.of(path.pop().ref).onPath = false
		}
		if path.isEmpty() {
			return
		}
		v = path.top().take(s.Style)
	}
	for !path.isEmpty() {
		seen.of(path.pop().ref).onPath = false
	}
}

// meet notes a part, and reports whether to walk into it. A shared part is walked twice, so that its variables count as
// repeated.
func (s *survey) meet(v store.Value, seen visits) bool {
	if x, ok := v.AsVariable(); ok && s.Named && s.speaker(x).Spelling == nil {
		if s.nameless == nil {
			s.nameless = map[*store.Variable]int{}
		}
		s.nameless[s.speaker(x)]++
	}
	if shape, _ := v.Parts(); shape == nil {
		return false
	}
	visit := seen.of(v.Ref())
	switch {
	case visit.onPath:
		if s.labels == nil {
			s.labels = map[store.Ref]string{}
		}
		s.labels[v.Ref()] = ""
		return false
	case visit.times > 1, visit.times == 1 && (!s.Named || s.isCyclic(v.Ref())):
		return false
	}
	visit.times++
	visit.onPath = true
	return true
}

func (s *survey) isCyclic(compound store.Ref) bool {
	if s.labels == nil {
		return false
	}
	_, cyclic := s.labels[compound]
	return cyclic
}

// label returns the label of a compound that contains itself. A label never clashes with a variable's name.
func (s *survey) label(compound store.Ref) string {
	for s.labels[compound] == "" {
		s.lastLabel++
		if label := "R" + strconv.Itoa(s.lastLabel); !s.Named || !s.Spellings[label] {
			s.labels[compound] = label
		}
	}
	return s.labels[compound]
}

// speaker returns the variable whose name a free variable goes by.
func (s Style) speaker(x *store.Variable) *store.Variable {
	if class, ok := x.Class(); ok && s.Deref == nil {
		return class.Representative
	}
	return x
}

func (s *survey) variable(x *store.Variable) string {
	x = s.speaker(x)
	switch {
	case s.Answer != nil && s.Answer.AsValue().Deref() == x.AsValue().Deref():
		return "$"
	case !s.Named:
		return "_"
	case s.nameless[x] > 1:
		return "_" + strconv.FormatInt(x.ID, 10)
	}
	return s.Name(x)
}

// FirstLabel returns the label of the first cycle in a value.
func (s Style) FirstLabel() string {
	return (&survey{Style: s, labels: map[store.Ref]string{}}).label(nil)
}
