package report

import (
	"os"
	"slices"

	"dtbmeta/internal/msg"
)

// inMemory is how much an overflow holds before it turns to the disk.
const inMemory = 4 << 20

// overflow keeps a list of records, the earlier ones in a temporary file. If that cannot be written, they stay in memory.
type overflow struct {
	file    *os.File
	ends    []int64
	written int64
	held    []byte
	noDisk  bool
}

func (s *overflow) add(record []byte) {
	if len(s.held) > 0 && len(s.held)+len(record) > inMemory && !s.noDisk {
		s.noDisk = s.flush() != nil
	}
	if len(s.ends) == 100 {
		s.held = slices.Grow(s.held, max(inMemory-len(s.held), 0)) // a library: spare it the growing by steps
	}
	s.held = append(s.held, record...)
	s.ends = append(s.ends, s.written+int64(len(s.held)))
}

func (s *overflow) flush() (err error) {
	if s.file == nil {
		if s.file, err = os.CreateTemp("", "dtbmeta-report-"); err != nil {
			return err
		}
		// Where the system lets an open file go, not even a kill leaves it behind.
		_ = os.Remove(s.file.Name())
	}
	if _, err := s.file.Write(s.held); err != nil {
		return err
	}
	s.written, s.held = s.written+int64(len(s.held)), s.held[:0]
	return nil
}

func (s *overflow) get(i int) ([]byte, error) {
	var start int64
	if i > 0 {
		start = s.ends[i-1]
	}
	if start >= s.written {
		return s.held[start-s.written : s.ends[i]-s.written], nil
	}
	record := make([]byte, s.ends[i]-start)
	_, err := s.file.ReadAt(record, start)
	return record, msg.IO(s.file.Name(), err)
}

// Close removes the temporary file.
func (s *overflow) Close() {
	if s.file != nil {
		_ = s.file.Close()
		_ = os.Remove(s.file.Name())
	}
}
