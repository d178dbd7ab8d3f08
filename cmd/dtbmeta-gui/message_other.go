//go:build !windows

package main

import (
	"os"
	"os/exec"

	"golang.org/x/term"

	"dtbmeta/ui"
)

// showMessage tells of a failure through the desktop when the program was not started from a terminal.
func showMessage(text string, failure bool) {
	if failure && !term.IsTerminal(int(os.Stderr.Fd())) {
		_ = exec.Command("notify-send", "--urgency=critical", ui.Name, text).Start() // it has been printed too
	}
}
