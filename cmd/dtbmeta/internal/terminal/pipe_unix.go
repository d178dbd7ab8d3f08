//go:build !windows

package terminal

import (
	"errors"
	"syscall"
)

// IsClosedPipe reports whether a write failed because the reader has gone, as head does.
func IsClosedPipe(err error) bool { return errors.Is(err, syscall.EPIPE) }
