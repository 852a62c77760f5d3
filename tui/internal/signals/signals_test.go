//go:build unix

package signals

import (
	"os"
	"syscall"
	"testing"
	"time"
)

func TestCtrlCCancelsOnlyTheInterruptibleWork(t *testing.T) {
	held, releaseHold := Hold()
	defer releaseHold()
	interruptible, release := Interruptible()
	if err := syscall.Kill(os.Getpid(), syscall.SIGINT); err != nil {
		t.Fatal(err)
	}
	select {
	case <-interruptible.Done():
	case <-time.After(time.Minute):
		t.Fatal("the work was not cancelled")
	}
	release()
	release()
	if held.Err() != nil || Status() != 0 || holders != 1 {
		t.Errorf("the hold ended with %v, the status is %d, and %d holds are left", held.Err(), Status(), holders)
	}
}
