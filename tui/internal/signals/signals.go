// Package signals lets paso finish what it is writing when it is interrupted, terminated or hung up on.
package signals

import (
	"context"
	"os"
	"os/signal"
	"sync"
	"sync/atomic"
	"syscall"
	"time"
)

// grace is how long paso may take to finish after SIGTERM or SIGHUP. Without a limit, a pipe that nobody reads would
// keep paso alive. A second signal does not cut the time short, because timeout(1) and shells send two.
const grace = 5 * time.Second

var (
	ending, end = context.WithCancel(context.Background())
	status      atomic.Int32
	watching    sync.Once

	// exitOn holds mu while it exits, so that no Hold can start between the decision and the exit.
	mu sync.Mutex
	// holders counts the calls of Hold that are not yet released.
	holders int
)

// Watch makes SIGTERM and SIGHUP end the process with status 128+N: at once, unless Hold has asked for time.
func Watch() {
	watching.Do(func() {
		received := make(chan os.Signal, 1)
		signal.Notify(received, syscall.SIGTERM)
		if !signal.Ignored(syscall.SIGHUP) { // nohup makes a process ignore SIGHUP
			signal.Notify(received, syscall.SIGHUP)
		}
		go func() { exitOn(<-received) }()
	})
}

func exitOn(received os.Signal) {
	number, _ := received.(syscall.Signal)
	status.Store(128 + int32(number))
	mu.Lock()
	if holders > 0 {
		mu.Unlock()
		end()
		time.Sleep(grace)
	}
	os.Exit(Status())
}

// Status returns the exit status that SIGTERM or SIGHUP calls for, or 0 if neither has come.
func Status() int { return int(status.Load()) }

// Hold returns a context that SIGTERM and SIGHUP cancel. Once it is cancelled, the caller should finish its work, and
// main should exit with Status.
func Hold() (ctx context.Context, release func()) {
	Watch()
	mu.Lock()
	defer mu.Unlock()
	holders++
	return ending, sync.OnceFunc(func() {
		mu.Lock()
		defer mu.Unlock()
		holders--
	})
}

// Interruptible is like Hold, and Ctrl-C cancels its context too.
func Interruptible() (ctx context.Context, release func()) {
	held, releaseHold := Hold()
	ctx, stop := signal.NotifyContext(held, os.Interrupt)
	return ctx, func() {
		stop()
		releaseHold()
	}
}
