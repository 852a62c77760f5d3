package state

// A Matcher holds the match under way, or else the latest match.
type Matcher struct {
	Code    *Code // the function or the declaration
	Arm     *Arm
	Number  int // of the arm of a case, counted from 1
	Start   int64
	Outcome Outcome
	// Subjects holds the value for each test so far. The last value is being tested now.
	Subjects []value
	// A match that was made in place leaves only its subject and the number of tests that it reached.
	subject value
	reached int
}

// InHand returns the index of the test that the next step makes.
func (k *Matcher) InHand() int { return len(k.Subjects) - 1 }

// Begin starts a match of a subject against an arm of c.
func (k *Matcher) Begin(c *Code, a *Arm, subject value, step int64) {
	k.Code, k.Arm, k.Start, k.Outcome, k.Subjects = c, a, step, Running, append(k.Subjects[:0], subject)
	k.reached = 0
}

// PassAs moves from an "x as p" to its x, since the whole has nothing of its own to test.
func (k *Matcher) PassAs() {
	for k.Arm.Pattern.Tests[k.InHand()].Kind == BothParts {
		k.Subjects = append(k.Subjects, k.Subjects[k.InHand()])
	}
}

// Skip notes a match that was made in place, and ended after the given number of tests.
func (k *Matcher) Skip(c *Code, arm int, subject value, step int64, tests int, outcome Outcome) {
	k.Code, k.subject, k.Start, k.Number, k.reached, k.Outcome = c, subject, step, arm+1, tests, outcome
}

// Complete finds the arm and the subjects of a match that was made in place.
func (k *Matcher) Complete() {
	if k.reached == 0 {
		return
	}
	k.Arm, k.Subjects = k.Code.Arms[k.Number-1], append(k.Subjects[:0], k.subject)
	for len(k.Subjects) < k.reached {
		k.Subjects = append(k.Subjects, k.Arm.Pattern.Subject(len(k.Subjects), k.Subjects))
	}
	k.reached = 0
}
