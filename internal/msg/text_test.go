package msg

import (
	"errors"
	"io/fs"
	"strings"
	"syscall"
	"testing"
)

func TestBracesInAValueAreNotPlaces(t *testing.T) {
	got := T("io.failed", "path", "{cause}", "cause", "worn out")
	if !strings.HasPrefix(got, "{cause} could not be read or written: worn out.") {
		t.Errorf("got %q", got)
	}
}

func TestListNamesTheFirstFew(t *testing.T) {
	if got := List([]string{"a", "b", "c", "d"}, 2); got != "a, b and 2 more" {
		t.Errorf("got %q", got)
	}
}

func TestIONamesTheCauseAndKeepsIt(t *testing.T) {
	for cause, want := range map[error]string{
		syscall.ENOSPC: "disk is full", syscall.EROFS: "read-only disk",
		fs.ErrPermission: "permission was denied", fs.ErrNotExist: "does not exist",
	} {
		err := IO("ncc.html", &fs.PathError{Op: "write", Path: "temporary", Err: cause})
		if !errors.Is(err, cause) || !strings.Contains(err.Error(), want) || !strings.HasPrefix(err.Error(), "ncc.html") {
			t.Errorf("%v became %q", cause, err)
		}
	}
}
