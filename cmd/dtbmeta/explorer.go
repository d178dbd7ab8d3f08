package main

import (
	"os"
	"strings"

	"dtbmeta/internal/msg"
)

// welcome is for a start from Windows Explorer, whose console would vanish before it could be read.
// A book that was dropped on the program, or whose path is typed now, opens in the line editor.
// A shortcut that names a verb runs it.
func (a *app) welcome(args []string) error {
	if len(args) == 0 {
		a.out.Lines(splitLines(msg.T("welcome.text"))...)
		path, _ := a.in.Line() // with no line there is no path
		if path = strings.Trim(path, `"`); path == "" {
			return nil
		}
		args = []string{"edit", "--", path}
	} else if _, err := os.Stat(args[0]); err == nil && len(args) == 1 {
		args = []string{"edit", "--", args[0]}
	}
	if err := guarded(func() error { return a.execute(args) }); err != nil {
		a.fail(err)
	}
	a.out.Lines(msg.T("welcome.close"))
	_, _ = a.in.Line()
	return nil
}
