package msg

import (
	"errors"
	"io/fs"
	"os"
	"slices"
	"strings"
)

// Error is a failure in words for the user: it names the file, the cause and what to do.
type Error struct {
	Text  Text
	cause error
}

func (e *Error) Error() string { return e.Text.String() }

func (e *Error) Unwrap() error { return e.cause }

// Err returns an error with the given message.
func Err(id string, pairs ...string) error {
	return &Error{Text: New(id, pairs...)}
}

// Wrap is Err with a cause that errors.Is and errors.As can find.
func Wrap(cause error, id string, pairs ...string) error {
	return &Error{Text: New(id, pairs...), cause: cause}
}

// IO puts a failure of the operating system on path into words. It returns nil,
// and errors that are already in words, as they are.
func IO(path string, err error) error {
	var worded *Error
	is := func(target error) bool { return errors.Is(err, target) }
	switch {
	case err == nil || errors.As(err, &worded):
		return err
	case slices.ContainsFunc(diskFull, is):
		return Wrap(err, "io.full", "path", path)
	case slices.ContainsFunc(diskReadOnly, is):
		return Wrap(err, "io.readOnly", "path", path)
	case slices.ContainsFunc(fileBusy, is):
		return Wrap(err, "io.busy", "path", path)
	case slices.ContainsFunc(badName, is):
		return Wrap(err, "io.badName", "path", path)
	case is(fs.ErrPermission):
		return Wrap(err, "io.denied", "path", path)
	case is(fs.ErrNotExist):
		return Wrap(err, "io.missing", "path", path)
	}
	// Windows ends its causes with a full stop, and so does the message.
	return Wrap(err, "io.failed", "path", path, "cause", strings.TrimSuffix(bareCause(err).Error(), "."))
}

// bareCause drops the operation and path that the os package puts before a cause.
func bareCause(err error) error {
	var onPath *fs.PathError
	var onLink *os.LinkError
	switch {
	case errors.As(err, &onPath):
		return onPath.Err
	case errors.As(err, &onLink):
		return onLink.Err
	}
	return err
}
