package library

import (
	"paso/machine/internal/state"
	"paso/machine/internal/store"
)

// An object of the class Time.repeat does an action again and again, with a delay, and then a final action.

// The attributes of a repeater, which in Mozart are private.
const (
	repeatAction   = "repAction"
	repeatFinal    = "repFinal"
	repeatDelay    = "repDelay"
	repeatDelayFun = "repDelayFun" // a function that gives each delay, or unit
	repeatNumber   = "repNumber"   // how often to repeat, or ~1 for ever
	repeatLeft     = "repLeft"
	repeatStop     = "repStop" // a variable that is free while the object runs
)

type repeater struct {
	*Call
	self *store.Instance
}

func (r repeater) place(attribute string) *store.Place {
	return store.CellOrAttribute(store.PlainAtom(attribute), r.self.AsValue())
}

// A repeatSetting is what one feature of the messages setRepAll and getRep stands for.
type repeatSetting struct {
	feature, setter, attribute string
	initial                    value
}

func repeatClass() value {
	settings := []repeatSetting{
		{"action", "setRepAction", repeatAction, store.PlainAtom("dummyRep")},
		{"final", "setRepFinal", repeatFinal, store.PlainAtom("finalRep")},
		{"delay", "setRepDelay", repeatDelay, store.Int(1000)},
		{"delayFun", "setRepDelayFun", repeatDelayFun, store.Unit},
		{"number", "setRepNum", repeatNumber, store.Int(-1)},
	}
	const features = " action? final? delay? delayFun? number?"
	run := routine("Time.repeat", procedure(repeatActions, anything).withLocals(roundLocals)).AsValue()
	nothing := func(*Call, *store.Instance, Message) *fault { return nil }
	methods := map[string]NativeMethod{
		"dummyRep": nothing, "finalRep": nothing,
		"stop": func(c *Call, self *store.Instance, _ Message) *fault { return repeater{c, self}.stop() },
		"go": func(c *Call, self *store.Instance, _ Message) *fault {
			if stop := (repeater{c, self}).place(repeatStop); !stop.Value.IsFree() {
				c.Write(stop, c.NewVariable())
				return c.TailCall(run, self.AsValue())
			}
			return nil
		},
		"setRepAll" + features: func(c *Call, self *store.Instance, m Message) *fault {
			for _, s := range settings {
				repeater{c, self}.set(s.attribute, m.Or(s.feature, s.initial))
			}
			return nil
		},
		"getRep actual?" + features: func(c *Call, self *store.Instance, m Message) (f *fault) {
			f = c.Answer(m, "actual", repeater{c, self}.place(repeatLeft).Value)
			for i := 0; i < len(settings) && f == nil; i++ {
				f = c.Answer(m, settings[i].feature, repeater{c, self}.place(settings[i].attribute).Value)
			}
			return f
		},
	}
	members := []store.Member{
		{Name: store.PlainAtom(repeatLeft), Init: store.Int(-1)}, {Name: store.PlainAtom(repeatStop), Init: store.Unit},
	}
	for _, s := range settings {
		members = append(members, store.Member{Name: store.PlainAtom(s.attribute), Init: s.initial})
		methods[s.setter+" 1?"] = func(c *Call, self *store.Instance, m Message) *fault {
			repeater{c, self}.set(s.attribute, m.Or("1", s.initial))
			return nil
		}
	}
	class := NativeClass("Time.repeat", nil, methods, members...)
	class.Locking = true
	return class.AsValue()
}

func (r repeater) set(attribute string, v value) {
	r.Write(r.place(attribute), v)
	switch attribute {
	case repeatNumber:
		r.Write(r.place(repeatLeft), v)
	case repeatDelay:
		r.Write(r.place(repeatDelayFun), store.Unit)
	}
}

func (r repeater) stop() *fault {
	r.Write(r.place(repeatLeft), r.place(repeatNumber).Value)
	return r.Unify(r.place(repeatStop).Value, store.Unit)
}

// act does an action, which is a procedure or a message to the object.
func (r repeater) act(how Action, action value) *fault {
	if isProcedure(action.Deref()) {
		return r.then(how, action, nil)
	}
	return r.then(how, r.self.AsValue(), []value{action})
}

// The local variables of one round.
const (
	roundStop = iota + 1
	roundLeft
	roundDelay
	roundAlarm

	roundLocals = iota
)

// The phases of one round.
const (
	roundStarting = iota
	roundTiming
	roundActing
	roundCounting
	roundWaiting
)

// repeatActions makes rounds until the object in Args[0] is stopped, or has none left.
func repeatActions(c *Call) *fault {
	r := repeater{c, c.Args[0].Ref().(*store.Instance)}
	c.Action = Continue
	switch c.Phase {
	case roundStarting:
		c.Args[roundStop], c.Args[roundLeft] = r.place(repeatStop).Value, r.place(repeatLeft).Value
		c.Args[roundDelay], c.Phase = r.place(repeatDelay).Value, roundTiming
		if delayFun := r.place(repeatDelayFun).Value; delayFun != store.Unit {
			return c.Apply(delayFun)
		}
	case roundTiming:
		return r.startRound(c.accumulated(roundDelay))
	case roundActing:
		c.Phase = roundCounting
		return r.act(Perform, r.place(repeatAction).Value)
	case roundCounting:
		if left := clamped(c.Args[roundLeft].Deref()); left > 0 && c.Args[roundStop].IsFree() {
			c.Write(r.place(repeatLeft), store.Int(left-1))
		}
		c.Phase = roundWaiting
	case roundWaiting:
		if !c.Args[roundStop].IsFree() {
			c.Action = Finish
		} else if c.Args[roundAlarm].IsFree() {
			return Fails(state.Undecided, c.Args[roundStop], c.Args[roundAlarm])
		}
		c.Phase = roundStarting
	}
	return nil
}

// startRound sets the alarm for the end of a round, unless the repeating is over.
func (r repeater) startRound(delay value) *fault {
	if f := expect(integer, r.Args[roundLeft]); f != nil {
		return f
	}
	switch {
	case !r.Args[roundStop].IsFree():
		r.Action = Finish
		return nil
	case r.Args[roundLeft].Deref() == store.Int(0):
		if f := r.stop(); f != nil {
			return f
		}
		return r.act(TailCall, r.place(repeatFinal).Value)
	}
	r.Args[roundAlarm], r.Phase = r.NewVariable(), roundActing
	return r.Perform(members["Time.alarm"], delay, r.Args[roundAlarm])
}
