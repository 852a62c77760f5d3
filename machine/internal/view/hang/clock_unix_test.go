//go:build unix

package hang_test

import (
	"syscall"
	"time"
)

// processorTime returns the time that this process has spent running, which other work on the machine does not change.
func processorTime() time.Duration {
	var usage syscall.Rusage
	if err := syscall.Getrusage(syscall.RUSAGE_SELF, &usage); err != nil {
		panic(err)
	}
	return time.Duration(usage.Utime.Nano() + usage.Stime.Nano())
}
