package why

import (
	"slices"

	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/machine/internal/view"
	"paso/syntax/words"
)

// A lineage is a variable and the variables that it is linked to, up to the root of its class. It holds identities and
// not pointers, so it stays valid while the machine visits other steps.
type lineage []ancestor

type ancestor struct {
	id, at int64
	name   string
}

func lineageOf(o *view.Observer, v store.Value) (l lineage) {
	for x, ok := v.AsVariable(); ok; x, ok = x.Value.Ref().(*store.Variable) {
		l = append(l, ancestor{x.ID, x.At, o.NameOf(x)})
	}
	return l
}

func (l lineage) has(id int64) bool {
	return slices.ContainsFunc(l, func(a ancestor) bool { return a.id == id })
}

// BoundAt returns the step that gave a variable its value.
func BoundAt(x *store.Variable) int64 { return view.Root(x.AsValue()).At }

// connect adds the equations that made two variables aliases, in order from a to b. A link joins the roots of two
// classes, which the program may never have named. So the newest link is traced to the two variables in its equation,
// and each of those is then connected to a or to b.
func (q *inquiry) connect(a, b lineage) {
	var newest ancestor
	for _, sides := range [...][2]lineage{{a, b}, {b, a}} {
		for _, link := range sides[0] {
			if sides[1].has(link.id) {
				break
			}
			if link.at > newest.at {
				newest = link
			}
		}
	}
	isNew := !q.followed[newest.at]
	if newest.at == 0 || isNew && len(q.followed) == maxLinks {
		return
	}
	q.followed[newest.at] = true
	q.visit(newest.at)
	if q.Last().Rule != state.RuleUnifyAlias {
		q.add(newest.at, q.Say("why.one-with", a[0].name, b[0].name)) // the library joined them
		return
	}
	near, far := q.equationAt(newest.at)
	if near.has(newest.id) != a.has(newest.id) {
		near, far = far, near
	}
	q.connect(a, near)
	if isNew {
		q.add(newest.at, q.Say("why.one-with", near[0].name, far[0].name))
	}
	q.connect(far, b)
}

// aliasesInReach returns the variables of a free class that a short search from the registers finds.
func aliasesInReach(o *view.Observer, root *store.Variable) (found []lineage) {
	queue := append(o.InHand(), root.AsValue())
	for level := range view.NearFrames {
		for _, b := range o.InScope(o.EnvAt(level), view.MaxScanned/view.NearFrames) {
			queue = append(queue, b.Place().Value)
		}
	}
	met := map[store.Ref]bool{}
	for i := 0; i < len(queue) && len(found) < maxReasons; i++ {
		v := queue[i]
		if met[v.Ref()] {
			continue
		}
		met[v.Ref()] = true
		if x, ok := v.AsVariable(); ok {
			queue = append(queue, x.Value)
			if v.Deref().Ref() == root {
				found = append(found, lineageOf(o, v))
			}
		}
		for j, size := 0, view.SizeOf(v); j < size && len(queue) < 2*view.MaxScanned; j++ {
			queue = append(queue, v.Part(j).Value)
		}
	}
	return found
}

// Aliases lists the names of the variables in a free class, but for one name. It only counts them if it cannot find
// them all.
func Aliases(o *view.Observer, root *store.Variable, except string) words.Message {
	others := slices.DeleteFunc(aliasesInReach(o, root), func(l lineage) bool { return l[0].name == except })
	count := int(root.Aliases()) - 1
	if len(others) < count {
		return words.New("view.other-variables", words.Count(count))
	}
	slices.SortFunc(others, func(a, b lineage) int { return int(a[0].id - b[0].id) })
	return words.List(count, func(i int) string { return others[i][0].name })
}
