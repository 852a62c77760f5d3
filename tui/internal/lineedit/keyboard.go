package lineedit

import (
	"context"
	"os"
	"os/signal"
	"runtime"
	"time"

	"paso/tui/internal/signals"
)

// abortDelay bounds the time between the two effects of Ctrl-C on a Windows console, which come in either order:
// the signal, and the end of the read in progress as if the input had ended.
const abortDelay = 100 * time.Millisecond

// A keyboard is standard input where a person types. A signal ends its Read with context.Canceled.
type keyboard struct {
	interrupts chan os.Signal
	ending     context.Context
	release    func()
	// pending delivers the result of the read in progress. If a signal comes first, the next Read takes the result.
	pending chan readResult
	unread  []byte
}

// A readResult is what one read of standard input gave.
type readResult struct {
	text []byte
	err  error
}

func newKeyboard() *keyboard {
	k := &keyboard{interrupts: make(chan os.Signal, 1)}
	k.ending, k.release = signals.Hold()
	signal.Notify(k.interrupts, os.Interrupt)
	return k
}

func (k *keyboard) close() {
	signal.Stop(k.interrupts)
	k.release()
}

// forgetInterrupt drops a Ctrl-C that was meant for the entry that has just run.
func (k *keyboard) forgetInterrupt() {
	select {
	case <-k.interrupts:
	default:
	}
}

func (k *keyboard) Read(buffer []byte) (n int, err error) {
	if len(k.unread) == 0 {
		if k.unread, err = k.await(); err != nil {
			return 0, err
		}
	}
	n = copy(buffer, k.unread)
	k.unread = k.unread[n:]
	return n, nil
}

func (k *keyboard) await() ([]byte, error) {
	if k.pending == nil {
		k.pending = make(chan readResult, 1)
		go func(result chan<- readResult) {
			text := make([]byte, 4096)
			n, err := os.Stdin.Read(text)
			result <- readResult{text[:n], err}
		}(k.pending)
	}
	select {
	case typed := <-k.pending:
		k.pending = nil
		if typed.err != nil && k.isSignalled() {
			return nil, context.Canceled
		}
		return typed.text, typed.err
	case <-k.interrupts:
		return k.endAbortedRead(), context.Canceled
	case <-k.ending.Done():
	}
	return nil, context.Canceled
}

// isSignalled reports whether a read has failed because of a signal: Ctrl-C on Windows, or a terminal's hanging up.
func (k *keyboard) isSignalled() bool {
	select {
	case <-k.interrupts:
	case <-k.ending.Done():
	case <-time.After(abortDelay):
		return false
	}
	return true
}

// endAbortedRead waits for the read that Ctrl-C aborts on Windows. If that read stayed pending, its result would end
// the next line that the user types.
func (k *keyboard) endAbortedRead() (typedSince []byte) {
	if runtime.GOOS != "windows" {
		return nil
	}
	select {
	case typed := <-k.pending:
		k.pending = nil
		return typed.text
	case <-time.After(abortDelay):
		return nil
	}
}
