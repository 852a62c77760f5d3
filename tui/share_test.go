package tui

import (
	"flag"
	collector "runtime/debug"
)

var everyCase = flag.Bool("every-case", false, "try every case of a sweep, and not only a fixed share")

// Drawing makes much garbage and keeps little, so at Go's default rate these tests would spend their time collecting.
func init() { collector.SetGCPercent(400) }

// isInShare reports whether to try a case of a sweep, given its index in each dimension. It takes one case in n, along
// diagonals, so that every index of a dimension is met if another dimension has n indices or more.
func isInShare(n int, indices ...int) bool {
	sum := 0
	for _, i := range indices {
		sum += i
	}
	return *everyCase || sum%n == 0
}
