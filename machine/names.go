package machine

// ThreadName returns the name that a thread keeps for the whole run, such as Stock or {Lift 2}, or "" if it has none.
func (m *Machine) ThreadName(number int64) string { return m.observer.ThreadName(number) }

// ThreadLabel returns a thread's number and name, as they follow the word "thread" in a sentence: "3 (Stock)".
func (m *Machine) ThreadLabel(number int64) string { return m.observer.ThreadLabel(number) }

// ThreadNamed returns the number of the thread with a name, or 0 if no such thread has been made yet.
func (m *Machine) ThreadNamed(name string) int64 { return m.observer.ThreadNamed(name) }
