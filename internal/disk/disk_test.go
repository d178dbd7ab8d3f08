package disk

import (
	"io/fs"
	"testing"
)

func TestReparsePoints(t *testing.T) {
	for _, c := range []struct {
		what       string
		mode       fs.FileMode
		file, link bool
	}{
		{"a plain file", 0o644, true, false},
		{"a file in OneDrive, or a junction", fs.ModeIrregular | 0o666, true, true},
		{"a folder in OneDrive", fs.ModeDir | fs.ModeIrregular | 0o777, false, false},
		{"a symbolic link", fs.ModeSymlink, false, true},
		{"a pipe", fs.ModeNamedPipe, false, false},
		{"the console", fs.ModeDevice | fs.ModeCharDevice, false, false},
	} {
		if IsFile(c.mode) != c.file || MayBeLink(c.mode) != c.link {
			t.Errorf("%s: file %v, link %v", c.what, IsFile(c.mode), MayBeLink(c.mode))
		}
	}
}
