//go:build !windows && !darwin

package dialog

// systemChooser is nil where the system's dialog would tie the program to one desktop's libraries.
var systemChooser func(r FileRequest, owner uintptr) (string, error)
