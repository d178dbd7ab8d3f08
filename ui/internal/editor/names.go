package editor

import (
	"dtbmeta/internal/kit"
	"dtbmeta/model/library"
)

// libraryNames gathers in the background the names that the form suggests. It is nil without a library.
func (e *Editor) libraryNames() func() *library.Names {
	if e.library == nil {
		return nil
	}
	var names *library.Names
	rows := e.library.Rows()
	kit.Go(func() (*library.Names, error) { return rows.Names(), nil }, func(gathered *library.Names, _ error) { names = gathered })
	return func() *library.Names { return names }
}
