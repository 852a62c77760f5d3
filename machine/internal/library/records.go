package library

import (
	"slices"

	"paso/machine/internal/prim"
	"paso/machine/internal/state"
	"paso/machine/internal/store"
)

func defineRecords() {
	const record, feature = prim.Record, prim.Feature
	define("Record.is", typeTest(record), "IsRecord")
	define("Record.label", pure(record, labelOf), "Label")
	define("Record.width", pure(record, func(r value) value { return store.Int(int64(len(valuesOf(r)))) }), "Width")
	define("Record.arity", listing(record, fieldsOf, featureOf), "Arity")
	define("Record.toList", listing(record, fieldsOf, contentOf))
	define("Record.toListInd", listing(record, fieldsOf, pairOf))
	define("Record.make",
		function(makeRecord, prim.Literal, anything).afterWholeList(1, expecting(feature)), "MakeRecord")
	define("Record.clone", function(func(c *Call) *fault { return c.Return(blankCopy(c, c.Args[0])) }, record))
	define("Record.adjoin", function(adjoin, record, record), "Adjoin")
	define("Record.adjoinAt", function(adjoinAt, record, feature, anything), "AdjoinAt")
	define("Record.adjoinList", adjoiningList(), "AdjoinList")
	define("Record.subtract", function(func(c *Call) *fault { return subtract(c, c.Args[1:2]) }, record, feature))
	define("Record.subtractList", function(func(c *Call) *fault {
		return subtract(c, elements(c, c.Args[1]))
	}, record, anything).afterWholeList(1, expecting(feature)))
	define("Record.zip", function(zipRecords, record, record, callback).withLocals(1))
	bindEarly("Record.zip")
	define("Record.waitOr", function(waitForField, record))
	define("Record.waitNeededFirst", waiting(waitForNeededField, record))
	define("List.toRecord", function(listToRecord, prim.Literal, anything).afterWholeList(1, isField))

	define("Tuple.is", typeTest(prim.Tuple), "IsTuple")
	define("Tuple.make", function(makeTuple, prim.Literal, prim.Natural), "MakeTuple")
	define("Tuple.append", function(appendTuples, prim.Tuple, prim.Tuple))
	define("List.toTuple", function(func(c *Call) *fault {
		return c.Return(newTuple(c, c.Args[0], elements(c, c.Args[1])))
	}, prim.Literal, anything).afterWholeList(1, nil))
}

// A field is a feature and what it holds, in a record or a dictionary.
type field struct{ feature, content value }

func byFeature(a, b field) int { return store.CompareFeatures(a.feature, b.feature) }

func labelOf(record value) value {
	if shape, _ := record.Parts(); shape != nil {
		return shape.LabelValue()
	}
	return record
}

// valuesOf returns the values in a record. The slice is the record's own, and must not be changed.
func valuesOf(record value) []value {
	if r, ok := record.AsRecord(); ok {
		return r.Fields()
	}
	return nil
}

func fieldsOf(record value) []field {
	shape, size := record.Parts()
	fields := make([]field, size)
	for i, content := range valuesOf(record) {
		fields[i] = field{shape.Feature(i), content}
	}
	return fields
}

func featureOf(_ *Call, f field) value { return f.feature }
func contentOf(_ *Call, f field) value { return f.content }
func pairOf(c *Call, f field) value    { return c.Tuple("#", f.feature, f.content) }

// listing makes a function that returns a list with some part of each field.
func listing(want prim.Want, fields func(value) []field, part func(*Call, field) value) *Procedure {
	return function(func(c *Call) *fault {
		var parts []value
		for _, f := range fields(c.Args[0]) {
			parts = append(parts, part(c, f))
		}
		return c.returnList(parts)
	}, want)
}

func recordOfShape(h Host, shape *store.Shape, contents []value) value {
	h.Spend(len(contents) * fieldBytes)
	r := store.NewRecord(h.NewIdentity(), shape, len(contents))
	copy(r.Fields(), contents)
	return r.AsValue()
}

// newTuple returns a tuple whose label is any literal. A tuple with no fields is its label.
func newTuple(h Host, label value, contents []value) value {
	text, _ := label.Atom()
	switch {
	case len(contents) == 0:
		return label
	case label.Kind() != store.KindAtom:
		return recordOfShape(h, &store.Shape{Name: &label}, contents)
	case text == store.ListCell.Label && len(contents) == 2:
		return recordOfShape(h, store.ListCell, contents)
	}
	return recordOfShape(h, &store.Shape{Label: text}, contents)
}

// newRecord returns a record, and sorts fields in place. If a feature repeats, its last field is kept.
func newRecord(h Host, label value, fields []field) value {
	if len(fields) == 0 {
		return label
	}
	slices.SortStableFunc(fields, byFeature)
	var features, contents []value
	for i, f := range fields {
		if i+1 == len(fields) || !store.Same(f.feature, fields[i+1].feature) {
			features, contents = append(features, f.feature), append(contents, f.content)
		}
	}
	shape, _, _ := store.ShapeOf(label, features)
	return recordOfShape(h, shape, contents)
}

// returnDistinct returns a record, or fails if a feature repeats.
func (c *Call) returnDistinct(label value, fields []field) *fault {
	slices.SortStableFunc(fields, byFeature)
	for i := 1; i < len(fields); i++ {
		if store.Same(fields[i-1].feature, fields[i].feature) {
			return Fails(state.RepeatedField, fields[i].feature)
		}
	}
	return c.Return(newRecord(c, label, fields))
}

func newVariables(h Host, count int) []value {
	all := make([]value, count)
	for i := range all {
		all[i] = h.NewVariable()
	}
	return all
}

// blankCopy returns a record of the same shape as another, with a new variable in each field.
func blankCopy(h Host, record value) value {
	shape, size := record.Parts()
	if shape == nil {
		return record
	}
	return recordOfShape(h, shape, newVariables(h, size))
}

// isField checks for Feature#Value.
func isField(v value) *fault {
	if shape, size := v.Deref().Parts(); size != 2 || !shape.IsHash() {
		return Needs(prim.Pair, v)
	}
	return expect(prim.Feature, v.Deref().Part(0).Value)
}

func listedFields(h Host, list value) (fields []field) {
	for _, pair := range elements(h, list) {
		parts := valuesOf(pair.Deref())
		fields = append(fields, field{parts[0].Deref(), parts[1]})
	}
	return fields
}

func makeRecord(c *Call) *fault {
	var fields []field
	for _, feature := range elements(c, c.Args[1]) {
		fields = append(fields, field{feature.Deref(), c.NewVariable()})
	}
	return c.returnDistinct(c.Args[0], fields)
}

func listToRecord(c *Call) *fault { return c.returnDistinct(c.Args[0], listedFields(c, c.Args[1])) }

func adjoin(c *Call) *fault {
	return c.Return(newRecord(c, labelOf(c.Args[1]), append(fieldsOf(c.Args[0]), fieldsOf(c.Args[1])...)))
}

func adjoinAt(c *Call) *fault {
	if shape, size := c.Args[0].Parts(); shape != nil {
		if i := shape.Position(c.Args[1], size); i >= 0 {
			changed := recordOfShape(c, shape, valuesOf(c.Args[0]))
			changed.Ref().(*store.Record).Fields()[i] = c.Args[2]
			return c.Return(changed)
		}
	}
	return c.Return(newRecord(c, labelOf(c.Args[0]), append(fieldsOf(c.Args[0]), field{c.Args[1], c.Args[2]})))
}

// adjoiningList makes AdjoinList, which as in Mozart 1 takes a cyclic list for a value of the wrong type.
func adjoiningList() *Procedure {
	p := function(adjoinList, prim.Record, anything).afterWholeList(1, isField)
	run := p.Run
	p.Run = func(c *Call) *fault {
		f := run(c)
		if f != nil && f.Cause == state.Cyclic {
			return Needs(prim.List, c.Args[1])
		}
		return f
	}
	return p
}

func adjoinList(c *Call) *fault {
	return c.Return(newRecord(c, labelOf(c.Args[0]), append(fieldsOf(c.Args[0]), listedFields(c, c.Args[1])...)))
}

func subtract(c *Call, features []value) *fault {
	unwanted := map[store.Key]bool{}
	for _, feature := range features {
		unwanted[store.KeyOf(feature.Deref())] = true
	}
	kept := slices.DeleteFunc(fieldsOf(c.Args[0]), func(f field) bool { return unwanted[store.KeyOf(f.feature)] })
	return c.Return(newRecord(c, labelOf(c.Args[0]), kept))
}

// zipRecords makes a record of the features that two records share, and then fills one field at each step.
func zipRecords(c *Call) *fault {
	const result = 3
	if c.Args[result].IsNone() {
		var common []field
		others := fieldsOf(c.Args[1])
		for _, f := range fieldsOf(c.Args[0]) {
			if _, isShared := slices.BinarySearchFunc(others, f, byFeature); isShared {
				common = append(common, field{f.feature, c.NewVariable()})
			}
		}
		c.Args[result] = newRecord(c, labelOf(c.Args[0]), common)
	}
	if f := c.publish(c.Args[result]); f != nil {
		return f
	}
	shape, size := c.Args[result].Parts()
	i := int(c.Phase)
	if i == size {
		return c.Return(c.Args[result])
	}
	c.Phase++
	feature := shape.Feature(i)
	left, right := fieldOf(c.Args[0], feature).Value, fieldOf(c.Args[1], feature).Value
	return c.Perform(c.Args[2], left, right, c.Args[result].Part(i).Value)
}

// waitForField waits until some field of a record has a value, and returns its feature.
func waitForField(c *Call) *fault {
	shape, _ := c.Args[0].Parts()
	if shape == nil {
		return Fails(state.NoField, c.Args[0], store.Int(1))
	}
	contents := valuesOf(c.Args[0])
	if i := slices.IndexFunc(contents, func(v value) bool { return !v.IsFree() }); i >= 0 {
		return c.Return(shape.Feature(i))
	}
	return Fails(state.Undecided, slices.Clone(contents)...)
}

// waitForNeededField waits until some field of a record is needed.
func waitForNeededField(c *Call) *fault {
	if contents := valuesOf(c.Args[0]); contents != nil && !slices.ContainsFunc(contents, value.IsNeeded) {
		return Fails(state.Unneeded, slices.Clone(contents)...)
	}
	return nil
}

func makeTuple(c *Call) *fault {
	width := clamped(c.Args[1])
	if f := c.reserve(width, 2*fieldBytes+variableBytes); f != nil {
		return f
	}
	return c.Return(newTuple(c, c.Args[0], newVariables(c, int(width))))
}

func appendTuples(c *Call) *fault {
	left, right := valuesOf(c.Args[0]), valuesOf(c.Args[1])
	if f := c.reserve(int64(len(left)+len(right)), 2*fieldBytes); f != nil {
		return f
	}
	return c.Return(newTuple(c, labelOf(c.Args[1]), slices.Concat(left, right)))
}
