//go:build !windows

package journal

import (
	"os"
	"path/filepath"
	"runtime"
	"syscall"
	"testing"

	"golang.org/x/sys/unix"
)

func TestPermissionsAreKeptAndHardLinksLeftAlone(t *testing.T) {
	eachKind(t, func(t *testing.T, zipped bool) {
		book := newBook(t, zipped)
		path, link := book.Root, filepath.Join(t.TempDir(), "link")
		if !zipped {
			path = filepath.Join(path, "ncc.html")
		}
		must(t, os.Link(path, link))
		must(t, os.Chmod(path, 0o662))
		_ = os.Chown(path, 1234, 5678) // only the superuser can
		hasAttribute := unix.Setxattr(path, "user.shelf", []byte("7"), 0) == nil
		was, old := statOf(t, path), get(t, path)
		save(t, book, 0, 1)
		if now := statOf(t, path); now.Mode != was.Mode || now.Uid != was.Uid || now.Gid != was.Gid {
			t.Errorf("was %+v, is %+v", was, now)
		}
		if _, err := unix.Getxattr(path, "user.shelf", nil); hasAttribute && err != nil {
			t.Errorf("the extended attribute: %v", err)
		}
		if get(t, link) != old {
			t.Error("the file was written in place")
		}
	})
}

func statOf(t *testing.T, path string) (stat syscall.Stat_t) {
	must(t, syscall.Stat(path, &stat))
	return stat
}

func TestSymbolicLinks(t *testing.T) {
	book, outside := newBook(t, false), t.TempDir()
	put(t, filepath.Join(outside, "file"), "old")
	for link, to := range map[string]string{"out": filepath.Join(outside, "file"), "away": outside, "in": "ncc.html"} {
		must(t, os.Symlink(to, filepath.Join(book.Root, link)))
	}
	for _, name := range []string{"out", "away/file"} {
		_, err := commit(book, []Change{{Name: name, Old: []byte("old"), New: []byte("new")}})
		mustBe(t, err, nil, "leads outside")
	}
	must(t, os.Symlink(filepath.Join(outside, "file"), markerOf(book)))
	_, err := commit(book, changesBetween(0, 1))
	mustBe(t, err, nil, filepath.Base(markerOf(book)))
	must(t, os.Remove(markerOf(book)))
	wantFiles(t, tree(t, outside), map[string]string{"file": "old"})

	viaLink := changesBetween(0, 2)[0]
	viaLink.Name = "in"
	_, err = commit(book, append(changesBetween(0, 1), viaLink))
	mustBe(t, err, nil, "two names")
	_, err = commit(book, append([]Change{viaLink}, changesBetween(0, 2)...))
	must(t, err)
	wantFiles(t, contents(t, book), edition(2)) // the link is still no file of its own
}

func TestANameThatIsNotUTF8(t *testing.T) {
	if runtime.GOOS != "linux" {
		t.Skip("other systems refuse such names")
	}
	book := newBook(t, false)
	path := filepath.Join(book.Root, "ha\xfcy.smil")
	put(t, path, "old")
	dead := false
	intercept(func(op operation, to string) error {
		if dead = dead || op == opRename && filepath.Base(to) == filepath.Base(path); dead {
			return syscall.EIO
		}
		return nil
	}, func() {
		_, _ = commit(book, append(changesBetween(0, 1), Change{Name: "ha\xfcy.smil", Old: []byte("old"), New: []byte("new")}))
	})
	if outcome, err := Recover(book); outcome != Completed || get(t, path) != "new" {
		t.Fatalf("got %v, %v", outcome, err)
	}
	if err := restore(book, ""); get(t, path) != "old" {
		t.Fatalf("not restored: %v", err)
	}
}
