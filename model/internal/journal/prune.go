package journal

import (
	"os"
	"path/filepath"
	"slices"
	"time"
)

// The bounds of the history, which docs/saving.md states.
const (
	savesPerBook = 50
	bytesPerBook = 64 << 20
	bytesInAll   = 1 << 30
	sparedFor    = 7 * 24 * time.Hour // so a bulk edit of any size can be taken back
	sweepEvery   = 24 * time.Hour
	blockSize    = 4096
)

// kept is a save with what it costs to keep.
type kept struct {
	stored
	size  int64
	saved time.Time
}

// measure leaves out the saves of a newer format, which are not ours to remove.
func (h history) measure() []kept {
	saves, _ := h.list()
	var all []kept
	for _, s := range saves {
		if info, err := os.Stat(s.path); err == nil && s.format <= splicedFormat {
			all = append(all, kept{s, (info.Size()/blockSize + 1) * blockSize, info.ModTime()})
		}
	}
	return all
}

// prune keeps the history within its bounds. The save has been made, so a failure here is not one of the save.
func (h history) prune() {
	saves := h.measure()
	var size int64
	for i, s := range slices.Backward(saves) {
		size += s.size
		if newer := len(saves) - 1 - i; newer >= savesPerBook || newer > 0 && size > bytesPerBook {
			_ = remove(s.path)
		}
	}
	if all := filepath.Dir(h.dir); sweepDue(all) {
		sweep(all, bytesInAll)
	}
}

// sweepDue is true once a day, so that a save does not pay for the size of the whole history.
func sweepDue(all string) bool {
	stamp := filepath.Join(all, "swept")
	if info, err := os.Stat(stamp); err == nil && time.Since(info.ModTime()).Abs() < sweepEvery {
		return false
	}
	return os.WriteFile(stamp, []byte(time.Now().Format(time.RFC3339)+"\n"), 0o600) == nil
}

// sweep removes the oldest saves of all books until the rest fit in limit.
func sweep(all string, limit int64) {
	books, _ := os.ReadDir(all)
	var saves []kept
	var size int64
	for _, book := range books {
		for _, s := range (history{filepath.Join(all, book.Name())}).measure() {
			saves = append(saves, s)
			size += s.size
		}
	}
	slices.SortStableFunc(saves, func(a, b kept) int { return a.saved.Compare(b.saved) })
	for _, s := range saves {
		if size <= limit || time.Since(s.saved) < sparedFor {
			return
		}
		if remove(s.path) == nil {
			size -= s.size
			_ = os.Remove(filepath.Dir(s.path)) // only if empty
		}
	}
}
