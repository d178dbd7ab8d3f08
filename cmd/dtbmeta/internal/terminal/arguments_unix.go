//go:build !windows

package terminal

import "os"

// Arguments returns the arguments of the program.
func Arguments() []string { return os.Args[1:] }
