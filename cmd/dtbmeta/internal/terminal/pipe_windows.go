package terminal

import (
	"errors"

	"golang.org/x/sys/windows"
)

// IsClosedPipe reports whether a write failed because the reader has gone, as more does.
func IsClosedPipe(err error) bool {
	return errors.Is(err, windows.ERROR_BROKEN_PIPE) || errors.Is(err, windows.ERROR_NO_DATA) || errors.Is(err, windows.ERROR_PIPE_NOT_CONNECTED)
}
