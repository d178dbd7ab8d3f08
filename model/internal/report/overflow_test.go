package report

import (
	"bytes"
	"path/filepath"
	"testing"

	"dtbmeta/internal/booktest"
)

func TestTheOverflowKeepsRecordsWithOrWithoutADisk(t *testing.T) {
	for _, disk := range []bool{true, false} {
		dir := t.TempDir()
		for _, name := range []string{"TMPDIR", "TMP"} {
			t.Setenv(name, map[bool]string{true: dir, false: filepath.Join(dir, "gone")}[disk])
		}
		record := func(i int) []byte { return bytes.Repeat([]byte{byte(i)}, i%3*inMemory/5) }
		var s overflow
		for i := range 20 {
			s.add(record(i))
		}
		for i := range 20 {
			if got, err := s.get(i); err != nil || !bytes.Equal(got, record(i)) {
				t.Errorf("record %d: %d bytes, %v", i, len(got), err)
			}
		}
		if s.Close(); disk && len(s.held) > inMemory || len(booktest.Read(t, dir)) > 0 {
			t.Errorf("%d bytes are in memory, or a file is left", len(s.held))
		}
	}
}
