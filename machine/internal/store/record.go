package store

import "unsafe"

// A Record is an immutable compound value. Most of a heap is records, so this struct is only a header. Up to mostInline
// fields lie just after it in memory; in a wider record, a slice of the fields lies there instead.
type Record struct {
	Identity
	Shape *Shape
	info  *recordInfo
}

// A recordInfo holds a record's size and hints. It is immutable, so records can share it.
type recordInfo struct {
	size int
	Hints
}

// Hints holds facts that save walking through a record. A run is deterministic, so a fact about a step holds on every
// replay.
type Hints struct {
	// GroundAt, if not 0, is a step at which the record held no free variable at any depth.
	GroundAt int64
	// DecomposedAt, if not 0, is the earliest known step at which a unification took the record apart.
	DecomposedAt int64
}

// mostInline is the most fields that lie in the record itself.
const mostInline = 6

var unhinted = [mostInline + 1]recordInfo{{size: 0}, {size: 1}, {size: 2}, {size: 3}, {size: 4}, {size: 5}, {size: 6}}

type recordOf[Fields any] struct {
	Record
	fields Fields
}

// NewRecord returns a record with room for its fields.
func NewRecord(id Identity, shape *Shape, size int) *Record {
	var r *Record
	switch size {
	case 0, 1:
		r = &new(recordOf[[1]Value]).Record
	case 2:
		r = &new(recordOf[[2]Value]).Record
	case 3:
		r = &new(recordOf[[3]Value]).Record
	case 4:
		r = &new(recordOf[[4]Value]).Record
	case 5, mostInline:
		r = &new(recordOf[[mostInline]Value]).Record
	default:
		wide := &recordOf[[]Value]{Record{id, shape, &recordInfo{size: size}}, make([]Value, size)}
		return &wide.Record
	}
	r.Identity, r.Shape, r.info = id, shape, &unhinted[size]
	return r
}

// NewListCell returns head|tail.
func NewListCell(id Identity, head, tail Value) *Record {
	cell := &recordOf[[2]Value]{Record{id, ListCell, &unhinted[2]}, [2]Value{head, tail}}
	return &cell.Record
}

// MostOpen is the most fields of a record that NewOpenRecord makes.
const MostOpen = 4

type openRecordOf[Fields any] struct {
	recordOf[Fields]
	hole Variable
}

// NewOpenRecord allocates a record together with one variable for a field of it. Neither has an identity yet.
func NewOpenRecord(shape *Shape, size int) (r *Record, hole *Variable) {
	switch size {
	case 1, 2:
		both := new(openRecordOf[[2]Value])
		r, hole = &both.Record, &both.hole
	case 3:
		both := new(openRecordOf[[3]Value])
		r, hole = &both.Record, &both.hole
	default:
		both := new(openRecordOf[[MostOpen]Value])
		r, hole = &both.Record, &both.hole
	}
	r.Shape, r.info = shape, &unhinted[size]
	return r, hole
}

// NewOpenCell allocates head|nil together with a variable that may replace the nil. The variable has no identity yet.
func NewOpenCell(id Identity, head Value) (cell *Record, hole *Variable) {
	both := new(openRecordOf[[2]Value])
	both.Identity, both.Shape, both.info, both.fields[0], both.fields[1] = id, ListCell, &unhinted[2], head, Nil
	return &both.Record, &both.hole
}

// Fields returns the fields. Only the code that made the record may write to them.
func (r *Record) Fields() []Value {
	after := unsafe.Add(unsafe.Pointer(r), unsafe.Sizeof(*r))
	if r.info.size > mostInline {
		return *(*[]Value)(after)
	}
	return unsafe.Slice((*Value)(after), r.info.size)
}

// Size returns the number of fields.
func (r *Record) Size() int { return r.info.size }

// Hints returns the record's hints.
func (r *Record) Hints() Hints { return r.info.Hints }

// IsGroundAt reports whether the record is known to hold no free variable at a step.
func (r *Record) IsGroundAt(step int64) bool {
	return r.info.GroundAt != 0 && r.info.GroundAt <= step
}

// SetHints replaces the record's hints. To save memory, r shares the recordInfo of the record other if its size and
// hints are the same. other may be nil.
func (r *Record) SetHints(hints Hints, other *Record) {
	if wanted := (recordInfo{r.info.size, hints}); other != nil && *other.info == wanted {
		r.info = other.info
	} else {
		r.info = new(wanted)
	}
}

// SameShape reports whether two records have the same label and features.
func (r *Record) SameShape(other *Record) bool {
	return r.Size() == other.Size() && (r.Shape == other.Shape || r.Shape.IsLike(other.Shape))
}

// ListCell returns the list cell that v is, if it is one.
func (v Value) ListCell() (*Record, bool) {
	r, ok := v.AsRecord()
	return r, ok && r.Shape == ListCell
}

// Parts returns the shape of a record or an object and the number of its fields, or nil.
func (v Value) Parts() (*Shape, int) {
	if r, ok := v.AsRecord(); ok {
		return r.Shape, r.Size()
	} else if o, ok := v.AsObject(); ok {
		return o.Shape, len(o.Fields)
	}
	return nil, 0
}

// Part returns field i of a record or an object, with the step that put it there.
func (v Value) Part(i int) Place {
	if r, ok := v.AsRecord(); ok {
		return Place{r.Fields()[i], r.Born}
	}
	return v.Ref().(*Object).Fields[i]
}

// Head returns the first field of a list cell.
func (r *Record) Head() Value { return (*recordOf[[2]Value])(unsafe.Pointer(r)).fields[0] }

// Tail returns the second field of a list cell.
func (r *Record) Tail() Value { return (*recordOf[[2]Value])(unsafe.Pointer(r)).fields[1] }
