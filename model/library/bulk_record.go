package library

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"sync"
	"time"

	"dtbmeta/internal/msg"
	"dtbmeta/internal/userdir"
	"dtbmeta/model/book"
	"dtbmeta/model/internal/journal"
)

// A bulk edit is recorded in a file of its own, a line at a time, so that a kill at
// any moment leaves a record that is true. A book's line reaches the disk before the
// book is touched. Quoting, unlike JSON, keeps a path that is not UTF-8.
const (
	logFolder  = "bulk-edits"
	logVersion = 1

	versionLine = "dtbmeta bulk edit %d\n"
	labelLine   = "label %q %d\n"
	bookLine    = "book %d %q %q %t %s %s\n" // number, root, entry, zip, state before, digest of the changes
	savedLine   = "saved %d %q\n"
	settledLine = "settled %d\n" // not saved after all, or taken back
)

// editLog writes the record of a bulk edit. A nil editLog records nothing.
type editLog struct {
	label string

	mutex sync.Mutex
	file  *os.File
	// begun counts the books that have a line, and dropped those of them that were not saved.
	begun, dropped int
}

// commit saves books in one step, each with its line in the record first.
func (l *editLog) commit(ctx context.Context, books []*saving) (err error) {
	plans := make([]*book.Plan, len(books))
	for i, s := range books {
		if plans[i] = s.plan; s.number == 0 {
			if s.number, err = l.begin(s.Proposal); err != nil {
				return err
			}
		}
	}
	saved, err := book.Commit(ctx, plans...)
	for i, s := range saved {
		l.note(fmt.Sprintf(savedLine, books[i].number, s.ID))
	}
	return err
}

// begin records that a book is about to be saved, and returns its number in the record.
func (l *editLog) begin(p *Proposal) (int, error) {
	l.mutex.Lock()
	defer l.mutex.Unlock()
	err := l.create()
	if err == nil {
		at := p.Location
		// The line break ends a line that a full disk cut short.
		_, err = fmt.Fprintf(l.file, "\n"+bookLine, l.begun+1, at.Root, at.Entry, at.Zip, p.before, p.written)
		if err == nil {
			err = l.file.Sync()
		}
		err = msg.IO(l.file.Name(), err)
	}
	l.begun++
	if err != nil {
		l.dropped++
		return 0, msg.Wrap(err, "library.noRecord", "path", p.Location.Path(), "cause", err.Error())
	}
	return l.begun, nil
}

func (l *editLog) create() error {
	if l.file != nil {
		return nil
	}
	dir, err := userdir.Data(logFolder)
	if err != nil {
		return err
	}
	// The number keeps the order even if the clock is put back.
	names, number := logFiles(dir), 0
	if len(names) > 0 {
		_, _ = fmt.Sscanf(filepath.Base(names[len(names)-1]), "%d", &number)
	}
	now := time.Now()
	name := filepath.Join(dir, fmt.Sprintf("%010d-%d-%d.log", number+1, now.UnixNano(), os.Getpid()))
	if err := userdir.Write(name, fmt.Appendf(nil, versionLine+labelLine, logVersion, l.label, now.Unix())); err != nil {
		return msg.IO(name, err)
	}
	l.file, err = os.OpenFile(name, os.O_WRONLY|os.O_APPEND, 0)
	return msg.IO(name, err)
}

// note may fail: without its line, the book itself is asked what became of it.
func (l *editLog) note(line string) {
	l.mutex.Lock()
	defer l.mutex.Unlock()
	if l.file != nil {
		_, _ = l.file.WriteString(line)
	}
}

// failed keeps a book in the record if its save was left half made, since that may yet be completed.
func (l *editLog) failed(n int, cause error) {
	if n == 0 || errors.Is(cause, journal.ErrInterrupted) {
		return
	}
	l.note(fmt.Sprintf(settledLine, n))
	l.mutex.Lock()
	defer l.mutex.Unlock()
	l.dropped++
}

// close leaves the edit before as the last one if this one saved nothing.
func (l *editLog) close() {
	if l.file == nil {
		return
	}
	_ = l.file.Close()
	if l.begun == l.dropped {
		_ = os.Remove(l.file.Name())
		return
	}
	forgetBefore(l.file.Name())
}

// logFiles lists the records, the oldest first.
func logFiles(dir string) []string {
	entries, _ := os.ReadDir(dir)
	var names []string
	for _, e := range entries {
		if filepath.Ext(e.Name()) == ".log" {
			names = append(names, filepath.Join(dir, e.Name()))
		}
	}
	return names
}

// forgetBefore removes older records, except those of a later release.
func forgetBefore(name string) {
	for _, older := range logFiles(filepath.Dir(name)) {
		if older >= name {
			return
		}
		if data, err := os.ReadFile(older); err == nil && versionOf(string(data)) <= logVersion {
			_ = os.Remove(older)
		}
	}
}

// versionOf returns 0 for what is not a record.
func versionOf(record string) (version int) {
	_, _ = fmt.Sscanf(record, versionLine, &version)
	return version
}
