package library

import (
	"maps"
	"slices"

	"paso/machine/internal/prim"
	"paso/machine/internal/state"
	"paso/machine/internal/store"
)

// newClass is {Class.new Parents Attributes Features Properties}, which makes a class with no methods of its own.
func newClass(c *Call) *fault {
	class := &store.ObjectClass{Methods: map[value]*store.Method{}}
	parents, f := listOf(prim.Class, c.Args[0])
	if f != nil {
		return f
	}
	for _, parent := range parents {
		class.Parents = append(class.Parents, parent.Ref().(*store.ObjectClass))
	}
	properties, f := listOf(prim.Atom, c.Args[3])
	if f != nil {
		return f
	}
	class.Locking = slices.Contains(properties, store.PlainAtom("locking"))
	class.Final = slices.Contains(properties, store.PlainAtom("final"))
	if class.Attributes, f = membersOf(class, c.Args[1]); f != nil {
		return f
	}
	if class.Features, f = membersOf(class, c.Args[2]); f != nil {
		return f
	}
	class.Identity = c.NewIdentity()
	return c.returnUnless(class.AsValue(), Inherit(class))
}

// listOf returns the elements of a list, dereferenced, once all are of a kind.
func listOf(want prim.Want, list value) ([]value, *fault) {
	all, f := WholeList(list)
	for i := 0; i < len(all) && f == nil; i++ {
		f = expect(want, all[i])
		all[i] = all[i].Deref()
	}
	return all, f
}

// membersOf reads a record such as m(a b:1), in which a has no initial value and b has one.
func membersOf(owner *store.ObjectClass, record value) (members []store.Member, f *fault) {
	for name, init := range Fields(record) {
		if name.IsInt() {
			if f := expect(prim.Feature, init); f != nil {
				return nil, f
			}
			name, init = init.Deref(), store.None
		}
		members = append(members, store.Member{Name: name, Init: init, Owner: owner})
	}
	return members, nil
}

// Inherit adds to a class what its parents have and it does not.
// Two parents may not differ on a method, unless the method of one overrides that of the other.
func Inherit(class *store.ObjectClass) *fault {
	for _, parent := range class.Parents {
		if parent.Final {
			return Fails(state.FinalParent, parent.AsValue())
		}
		class.Locking = class.Locking || parent.Locking
		class.Attributes = inherited(class.Attributes, parent.Attributes)
		class.Features = inherited(class.Features, parent.Features)
		for _, label := range slices.SortedFunc(maps.Keys(parent.Methods), store.CompareFeatures) {
			switch own, method := class.Methods[label], parent.Methods[label]; {
			case own == nil || descends(method.Owner, own.Owner):
				class.Methods[label] = method
			case !descends(own.Owner, method.Owner):
				return Fails(state.Conflict, label, own.Owner.AsValue(), method.Owner.AsValue())
			}
		}
	}
	return nil
}

func inherited(own, theirs []store.Member) []store.Member {
	for _, member := range theirs {
		if i := store.IndexOf(own, member.Name); i < 0 {
			own = append(own, member)
		} else if descends(member.Owner, own[i].Owner) {
			own[i] = member
		}
	}
	return own
}

// descends reports whether a class is the ancestor, or inherits from it.
func descends(class, ancestor *store.ObjectClass) bool {
	seen := map[*store.ObjectClass]bool{} // many paths may lead to one class
	var reaches func(*store.ObjectClass) bool
	reaches = func(from *store.ObjectClass) bool {
		if len(from.Parents) > 1 {
			if seen[from] {
				return false
			}
			seen[from] = true
		}
		return from == ancestor || slices.ContainsFunc(from.Parents, reaches)
	}
	return reaches(class)
}
