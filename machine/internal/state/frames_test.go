package state

import (
	"go/ast"
	"go/parser"
	"go/token"
	"slices"
	"testing"

	"paso/machine/internal/store"
)

// The structs of parts.go are laid over a stack of values, so a field of any other type would corrupt memory.
func TestPartsAreMadeOnlyOfValues(t *testing.T) {
	file, err := parser.ParseFile(token.NewFileSet(), "parts.go", nil, 0)
	if err != nil {
		t.Fatal(err)
	}
	structs := 0
	for n := range ast.Preorder(file) {
		if parts, ok := n.(*ast.StructType); ok {
			structs++
			for _, field := range parts.Fields.List {
				if name, ok := field.Type.(*ast.Ident); !ok || name.Name != "value" {
					t.Errorf("the field %v is not a value", field.Names)
				}
			}
		}
	}
	if structs == 0 {
		t.Error("parts.go has no structs")
	}
}

func TestEachRoleHoldsAsManyValuesAsItsPartsHave(t *testing.T) {
	v, site, env := store.Int(7), &Code{}, store.NewEnv(1)
	for _, c := range []struct {
		role Role
		size int
		hold func(*Continuation, *Frame)
	}{
		{Filling, sizeOf[Target](), func(k *Continuation, _ *Frame) { k.HoldTarget(Target{v, v}) }},
		{Delivering, sizeOf[Delivery](), func(k *Continuation, _ *Frame) { k.Hold(v) }},
		{Piping, sizeOf[Pipe](), func(k *Continuation, _ *Frame) { k.Hold(v) }},
		{TryingRules, sizeOf[Attempt](), func(k *Continuation, _ *Frame) { k.HoldAttempt(nil, 1, v) }},
		{Choosing, sizeOf[Case](), func(k *Continuation, _ *Frame) { k.HoldCase(v) }},
		{Testing, sizeOf[Case](), func(k *Continuation, _ *Frame) { k.HoldCatch(v, site) }},
		{CleaningUp, sizeOf[Cleanup](), func(k *Continuation, _ *Frame) { k.HoldCleanup(v, nil) }},
		{Counting, sizeOf[Count](), func(k *Continuation, _ *Frame) { k.HoldCount(v, v) }},
		{Sending, sizeOf[Send](), func(k *Continuation, _ *Frame) { k.HoldSend(nil, v) }},
		{Postponed, sizeOf[Terms](), func(k *Continuation, _ *Frame) { k.HoldTerms(Terms{v, v}) }},
		{Locked, sizeOf[Section](), func(k *Continuation, _ *Frame) { k.HoldSection(nil, v, v) }},
		{Calling, sizeOf[PendingCall]() + 1, func(k *Continuation, f *Frame) {
			k.HoldPendingCall(f, 0, v, []value{v})
		}},
		{InRoutine, sizeOf[Routine]() + 5, func(k *Continuation, f *Frame) { k.HoldRoutine(f, nil, v, []value{v}, 3) }},
		{Iterating, sizeOf[Loop]() + 2*sizeOf[Generator](), func(k *Continuation, f *Frame) {
			k.HoldLoop(f, Loop{}, make([]Generator, 2))
		}},
		{Returning, 1, func(k *Continuation, _ *Frame) { k.HoldCall(env, 1) }},
		{Completing, sizeOf[callParts](), func(k *Continuation, f *Frame) {
			k.HoldCall(env, 1)
			k.HoldTailCall(f, site, env)
		}},
		{Returning, sizeOf[callParts]() + sizeOf[Target](), func(k *Continuation, f *Frame) {
			k.HoldCall(env, 1)
			k.AddTarget(f, Target{v, v})
		}},
	} {
		var k Continuation
		f := k.Push(site, env, 1, c.role)
		if c.hold(&k, f); f.Size() != c.size || len(k.Values) != c.size {
			t.Errorf("role %d has the size %d and holds %d values, want %d", c.role, f.Size(), len(k.Values), c.size)
		}
	}
}

func TestATailCallKeepsTheTargetAndInTimeDropsTheFirstArguments(t *testing.T) {
	var k Continuation
	first, tail, target := &Code{}, &Code{}, Target{store.Int(1), store.Int(2)}
	f := k.Push(first, nil, 1, Returning)
	k.HoldCall(store.NewEnv(1), 1)
	k.AddTarget(f, target)
	for count := int64(1); count <= KeptTailCalls; count++ {
		if call := f.First(k.HeldBy(f)); call.Site != first || call.Arguments == nil {
			t.Fatalf("before tail call %d, the first call is %v", count, call)
		}
		k.HoldTailCall(f, tail, store.NewEnv(2))
		if call := f.Latest(k.HeldBy(f)); call.Site != tail || call.Tail != count || *TargetOf(k.Values) != target {
			t.Fatalf("tail call %d is %v, with the target %v", count, call, TargetOf(k.Values))
		}
	}
	if f.First(k.HeldBy(f)).Arguments != nil {
		t.Error("the first arguments are still held")
	}
}

func TestFreezingChangesNoFrameAndACopySharesNoChange(t *testing.T) {
	const depth = 5*thawFrames + 3
	var k Continuation
	for i := range int64(depth) {
		k.Push(nil, nil, i, Gathering).MoveTo(int(i % 3))
		for range i % 3 {
			k.Hold(store.Int(i))
		}
		if i%50 == 49 || i == depth-1 {
			k.Freeze()
		}
	}
	saved := Continuation{frozen: k.frozen}
	for i := int64(depth - 1); i >= 0; i-- {
		want := slices.Repeat([]value{store.Int(i)}, int(i%3))
		f := k.Top()
		if f.Since != i || !slices.Equal(k.HeldBy(f), want) || k.Depth() != int(i)+1 {
			t.Fatalf("frame %d is that of step %d, holding %v, at depth %d", i, f.Since, k.HeldBy(f), k.Depth())
		}
		f.Since = -1
		clear(k.HeldBy(f))
		k.PopFrame()
		if f, held := saved.Peek(depth - 1 - int(i)); f.Since != i || !slices.Equal(held, want) {
			t.Fatalf("in the copy, frame %d is that of step %d, holding %v", i, f.Since, held)
		}
	}
	if k.Top() != nil || len(k.Values) > 0 {
		t.Errorf("%d frames and %d values are left", k.Depth(), len(k.Values))
	}
}

func TestTheRemainderLeavesOutWhatIsDoneOrUnderWay(t *testing.T) {
	// The node is at position 0, and its children at 1, 2 and 3.
	children := []*Code{{Subtree: Stretch{1, 2}}, {Subtree: Stretch{2, 3}}, {Subtree: Stretch{3, 4}}}
	c := &Code{Subtree: Stretch{0, 4}, Parts: children, Operands: children[:2], Next: children[0]}
	for _, row := range []struct {
		role  Role
		index int32
		want  []int32
	}{
		{Sequencing, 0, []int32{0, 2, 3}},
		{Sequencing, 1, []int32{0, 3}},
		{Gathering, 0, []int32{0, 2, 3}},
		{Gathering, 2, []int32{0, 3}},
		{Catching, 0, []int32{0, 2, 3}},
		{Building, 1, []int32{3}},
		{Iterating, 0, []int32{1, 2, 3}},
		{Looping, 0, []int32{0, 1, 2, 3}},
		{Returning, 0, nil},
	} {
		f := Frame{Code: c, progress: progress{row.index, row.role}}
		got := slices.DeleteFunc([]int32{0, 1, 2, 3, 4}, func(position int32) bool { return !f.WillRun(position) })
		if !slices.Equal(got, row.want) {
			t.Errorf("role %d at %d will run %v, want %v", row.role, row.index, got, row.want)
		}
	}
}

func TestSleepersWakeInOrderOfTimeAndThenOfFallingAsleep(t *testing.T) {
	var heap *Sleeper
	for since, until := range []int64{5, 1, 5, 3, 1, 9} {
		heap = heap.Merge(&Sleeper{Until: until, Since: int64(since)})
	}
	for range 2 { // taking sleepers off must leave the heap as it was, since checkpoints share it
		var got []int64
		for s := heap; s != nil; s = s.Rest() {
			got = append(got, s.Since)
		}
		if want := []int64{1, 4, 3, 0, 2, 5}; !slices.Equal(got, want) {
			t.Errorf("got %v, want %v", got, want)
		}
	}
}
