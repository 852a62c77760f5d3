package scene

import "paso/machine"

// Turns returns the turns that were chosen by hand for the whole run, in order.
func (m Machine) Turns() []machine.Turn { return m.whole.Turns() }
