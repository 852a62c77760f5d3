package state

import (
	"unique"

	"paso/machine/internal/store"
)

// A Plan tests a value against a pattern in one go, for package fuse.
// Each of its checks stands for one step of the match or the unification.
type Plan struct {
	// Looks holds the checks that can fail, and Names those that bind a name.
	Looks, Names []Check
	Steps        int64
	// Identities is the number of entities that building the pattern as a term would make.
	Identities int64
}

// MaxRecords is the most records that a pattern with a Plan may have.
const MaxRecords = 8

// A Check is one part of a Plan.
type Check struct {
	Kind TestKind
	// The records in a pattern are numbered from 1. The check applies to field Field of record number Parent, or to
	// the subject if Parent is 0. If the check asks for a record, Record is that record's number.
	Parent, Record uint8
	// Undoes means that a variable has been bound by then, so that a clash here takes a step to undo.
	Undoes      bool
	Field, Slot int32
	// Step is the check's position among the checks, from 1.
	Step    int64
	Size    int
	Shape   *store.Shape
	Literal value
}

// CanFail reports whether the check asks more of its value than to be bound.
func (c Check) CanFail() bool { return c.Kind == IsLiteral || c.Kind == HasShape }

// Records holds the fields of the parts of the subject that a Plan has gone into.
type Records [MaxRecords][]value

// Of returns the value that a check applies to.
func (c *Check) Of(subject value, records *Records) value {
	if c.Parent == 0 {
		return subject
	}
	return records[(c.Parent-1)%MaxRecords][c.Field]
}

// Try makes the checks that can fail, and returns the first that does, or nil.
// If it meets a free variable or a failed value, isSure is false and the rules must decide.
func (p *Plan) Try(subject value, records *Records) (failed *Check, isSure bool) {
	for i := range p.Looks {
		c := &p.Looks[i]
		v := c.Of(subject, records).Deref()
		if r, ok := v.AsRecord(); ok {
			if c.Kind == IsLiteral ||
				c.Kind == HasShape && (r.Size() != c.Size || r.Shape != c.Shape && !r.Shape.IsLike(c.Shape)) {
				return c, true
			}
			if c.Kind == HasShape {
				records[(c.Record-1)%MaxRecords] = r.Fields()
			}
			continue
		}
		_, isFree := v.AsVariable()
		if _, hasFailed := v.AsFailure(); isFree || hasFailed {
			return nil, false
		}
		if c.Kind == HasShape || c.Kind == IsLiteral && v != c.Literal {
			return c, true
		}
	}
	return nil, true
}

// After returns the step that follows an arm which was tried at a step, and failed this check.
func (c *Check) After(start int64) int64 {
	if c.Undoes {
		start++
	}
	return start + c.Step + 1
}

// A FlatArm is an arm whose pattern is a record of names. No earlier arm could match a record of that shape,
// so a case can go straight to the arm.
type FlatArm struct {
	Family unique.Handle[string]
	Size   int
	// Index is the arm's position in the case, and Body is the code that the arm leads to.
	Index int
	Arm   *Arm
	Body  *Code
}
