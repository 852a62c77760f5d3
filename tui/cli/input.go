package cli

import (
	"context"
	"os"

	"paso/syntax/words"
)

// An interruptibleInput is standard input, which stops waiting once done is closed.
type interruptibleInput struct {
	done                    <-chan struct{}
	wasRead, wasInterrupted bool
}

// reportUnlessInterrupted leaves out the error of a read that Ctrl-C has ended, since the interruption is reported.
func (c *cli) reportUnlessInterrupted(err error) {
	if c.project.stdin == nil || !c.project.stdin.wasInterrupted {
		c.report(err)
	}
}

// leaveInputToProgram lets the program of this command read standard input.
func (c *cli) leaveInputToProgram() { c.project.stdin = &interruptibleInput{} }

// until makes the program stop waiting for input once a context ends.
func (in *interruptibleInput) until(ctx context.Context) {
	if in != nil {
		in.done = ctx.Done()
	}
}

func (in *interruptibleInput) Read(p []byte) (int, error) {
	type result struct {
		count int
		err   error
	}
	in.wasRead = true
	arrived := make(chan result, 1)
	go func() {
		count, err := os.Stdin.Read(p)
		arrived <- result{count, err}
	}()
	select {
	case r := <-arrived:
		return r.count, r.err
	case <-in.done:
		in.wasInterrupted = true
		return 0, words.New("project.input-interrupted") // after an error, the caller never looks at p again
	}
}
