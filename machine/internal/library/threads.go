package library

import (
	"paso/machine/internal/prim"
	"paso/machine/internal/store"
)

func defineThreads() {
	define("Thread.is", typeTest(prim.Thread), "IsThread")
	define("Thread.this", function(func(c *Call) *fault { return c.Return(c.Thread().AsValue()) }))
	define("Thread.state", pure(prim.Thread, threadState))
	define("Thread.preempt", effect(func(*Call) {}, prim.Thread)) // it does nothing in Mozart 2 either
	define("Thread.terminate", procedure(terminate, prim.Thread))
	define("Thread.injectException", procedure(func(c *Call) *fault {
		return inject(c, c.Args[1])
	}, prim.Thread, anything))

	define("Time.delay", effect(delay, integer), "Delay")
	define("Time.alarm", alarm(), "Alarm")
	DefineValue("Time.repeat", repeatClass())
	define("Time.time", function(func(c *Call) *fault { return c.Return(store.Int(c.Clock() / 1000)) }))

	define("Port.is", typeTest(prim.Port), "IsPort")
	define("Port.new", function(func(c *Call) *fault {
		return c.returnUnless(c.NewPort(c.Args[0]))
	}, anything), "NewPort")
	define("Port.send", effect(func(c *Call) { send(c, c.Args[1]) }, prim.Port, anything), "Send")
	define("Port.sendRecv", effect(func(c *Call) {
		send(c, c.Tuple("#", c.Args[1], c.Args[2]))
	}, prim.Port, anything, anything))

	define("Lock.is", typeTest(prim.Lock), "IsLock")
	define("Lock.new", function(func(c *Call) *fault { return c.Return(newLock(c).AsValue()) }), "NewLock")
}

// delay sleeps at its first step, and returns at its second.
func delay(c *Call) {
	if c.Phase == 0 {
		c.Phase, c.Action = 1, Continue
		c.Sleep(clamped(c.Args[0]))
	}
}

func threadState(t value) value {
	switch t.Ref().(*store.Thread).Status() {
	case store.Running, store.Ready:
		return store.PlainAtom("runnable")
	case store.Waiting, store.Asleep:
		return store.PlainAtom("blocked")
	default:
		return store.PlainAtom("terminated")
	}
}

func terminate(c *Call) *fault {
	return inject(c, newException(c, "system", c.Tuple("kernel", store.PlainAtom("terminate"))))
}

func inject(c *Call, exception value) *fault {
	t := c.Args[0].Ref().(*store.Thread)
	if t == c.Thread() {
		return Raise(exception)
	}
	c.Interrupt(t, exception)
	return nil
}

// alarm starts a thread that sleeps, and then binds the result to unit.
func alarm() *Procedure {
	sleep := members["Time.delay"]
	ring := routine("Alarm", procedure(func(c *Call) *fault {
		if c.Phase == 0 {
			c.Phase = 1
			return c.Perform(sleep, c.Args[0])
		}
		return c.Unify(c.Args[1], store.Unit)
	}, integer, anything)).AsValue()
	return effect(func(c *Call) { c.Spawn(store.None, ring, c.Args[0], c.Args[1]) }, integer, anything)
}

func send(c *Call, message value) { c.Send(c.Args[0].Ref().(*store.Port), message) }

// newLock returns a lock that no thread holds.
func newLock(h Host) *store.Lock {
	return &store.Lock{Identity: h.NewIdentity(), Token: h.Place(store.Unit), Owner: h.Place(store.None)}
}
