//go:build !windows

package system

import (
	"errors"
	"syscall"
)

// IsClosedPipe reports whether a write has failed because its reader has gone.
func IsClosedPipe(err error) bool { return errors.Is(err, syscall.EPIPE) }
