// Package bulk has the dialogs of work on many books at once: edits, imports, exports and reports.
package bulk

import (
	"dtbmeta/model/draft"
	"dtbmeta/model/library"
	"dtbmeta/ui/internal/screen"
)

// Shelf is the library that the work is done on. Its books are known by their indexes in Rows.
type Shelf interface {
	Path() string
	Rows() *library.Collection
	// Listed returns the books that the search and filters leave, and Selected those of them that the user chose.
	Listed() []int
	Selected() []int
	// Say tells the outcome of a command, and Changed that of one that has put new rows in Rows.
	Say(outcome string)
	Changed(outcome string)
}

// Jobs are the commands that work on many books of a shelf.
type Jobs struct {
	shell screen.Shell
	shelf Shelf
}

// On returns the jobs of a shelf.
func On(shell screen.Shell, shelf Shelf) Jobs { return Jobs{shell, shelf} }

func (j Jobs) options() draft.Options { return screen.OpenOptions(j.shell) }
