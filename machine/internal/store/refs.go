package store

// This file turns each type of Ref into a Value, and the commonest back again. An As method does not follow a bound
// variable, so it usually comes after Deref.

// AsValue only makes a constant a Ref. The constant does not know its Value, so code that needs the Value must keep it.
func (constant) AsValue() Value { return None }

// AsValue implements Ref.
func (c Class) AsValue() Value { return tagged(c.Representative, classTag) }

// AsValue implements Ref.
func (b Big) AsValue() Value { return tagged(b.Int, bigTag) }

// AsValue implements Ref.
func (r Ratio) AsValue() Value { return tagged(r.Rat, ratioTag) }

// AsValue implements Ref.
func (b Builtin) AsValue() Value { return tagged(b.Primitive, builtinTag) }

// AsValue implements Ref.
func (f Flow) AsValue() Value { return tagged(f.Text, flowTag) }

// AsValue implements Ref.
func (x *Variable) AsValue() Value { return tagged(x, variableTag) }

// AsValue implements Ref.
func (r *Record) AsValue() Value { return tagged(r, recordTag) }

// AsValue implements Ref.
func (d *Demand) AsValue() Value { return tagged(d, demandTag) }

// AsValue implements Ref.
func (c *Cell) AsValue() Value { return tagged(c, cellTag) }

// AsValue implements Ref.
func (c *Closure) AsValue() Value { return tagged(c, closureTag) }

// AsValue implements Ref.
func (e *Env) AsValue() Value { return tagged(e, envTag) }

// AsValue implements Ref.
func (t *Text) AsValue() Value { return tagged(t, textTag) }

// AsValue implements Ref.
func (o *Object) AsValue() Value { return tagged(o, objectTag) }

// AsValue implements Ref.
func (p *Port) AsValue() Value { return tagged(p, portTag) }

// AsValue implements Ref.
func (m *Message) AsValue() Value { return tagged(m, messageTag) }

// AsValue implements Ref.
func (n *Name) AsValue() Value { return tagged(n, nameTag) }

// AsValue implements Ref.
func (r *Routine) AsValue() Value { return tagged(r, routineTag) }

// AsValue implements Ref.
func (c *Chunk) AsValue() Value { return tagged(c, chunkTag) }

// AsValue implements Ref.
func (a *Array) AsValue() Value { return tagged(a, arrayTag) }

// AsValue implements Ref.
func (d *Dictionary) AsValue() Value { return tagged(d, dictionaryTag) }

// AsValue implements Ref.
func (e *Entry) AsValue() Value { return tagged(e, entryTag) }

// AsValue implements Ref.
func (c *ObjectClass) AsValue() Value { return tagged(c, objectClassTag) }

// AsValue implements Ref.
func (o *Instance) AsValue() Value { return tagged(o, instanceTag) }

// AsValue implements Ref.
func (t *Thread) AsValue() Value { return tagged(t, threadTag) }

// AsValue implements Ref.
func (l *Lock) AsValue() Value { return tagged(l, lockTag) }

// AsValue implements Ref.
func (f *Failure) AsValue() Value { return tagged(f, failureTag) }

// AsDemand returns the Demand that v is, if it is one.
func (v Value) AsDemand() (*Demand, bool) { return as[Demand](v, demandTag) }

// AsCell returns the Cell that v is, if it is one.
func (v Value) AsCell() (*Cell, bool) { return as[Cell](v, cellTag) }

// AsClosure returns the Closure that v is, if it is one.
func (v Value) AsClosure() (*Closure, bool) { return as[Closure](v, closureTag) }

// AsEnv returns the Env that v is, if it is one.
func (v Value) AsEnv() (*Env, bool) { return as[Env](v, envTag) }

// AsText returns the Text that v is, if it is one.
func (v Value) AsText() (*Text, bool) { return as[Text](v, textTag) }

// AsObject returns the Object that v is, if it is one.
func (v Value) AsObject() (*Object, bool) { return as[Object](v, objectTag) }

// AsPort returns the Port that v is, if it is one.
func (v Value) AsPort() (*Port, bool) { return as[Port](v, portTag) }

// AsRoutine returns the Routine that v is, if it is one.
func (v Value) AsRoutine() (*Routine, bool) { return as[Routine](v, routineTag) }

// AsArray returns the Array that v is, if it is one.
func (v Value) AsArray() (*Array, bool) { return as[Array](v, arrayTag) }

// AsObjectClass returns the ObjectClass that v is, if it is one.
func (v Value) AsObjectClass() (*ObjectClass, bool) { return as[ObjectClass](v, objectClassTag) }

// AsInstance returns the Instance that v is, if it is one.
func (v Value) AsInstance() (*Instance, bool) { return as[Instance](v, instanceTag) }

// AsThread returns the Thread that v is, if it is one.
func (v Value) AsThread() (*Thread, bool) { return as[Thread](v, threadTag) }

// AsFailure returns the Failure that v is, if it is one.
func (v Value) AsFailure() (*Failure, bool) { return as[Failure](v, failureTag) }
