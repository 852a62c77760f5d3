package store

// Dropped replaces a value that the run has discarded to save memory, because no code will read it. It counts as None,
// so reading it is an error and never a wrong answer. It is shown as "…".
var Dropped = Value{Ref: noneTag{}, N: 1}

// IsDropped reports whether v is Dropped.
func (v Value) IsDropped() bool { return v.IsNone() && v.N != 0 }
