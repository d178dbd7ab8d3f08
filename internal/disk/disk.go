// Package disk decides what is a file, and where a path really leads, alike on every system.
//
// On Windows, Go reports as irregular every reparse point but a symbolic link, a socket and a
// deduplicated file. That takes in all that OneDrive and other cloud folders hold, which can be read
// and written like any file or folder. It takes in junctions too, which Lstat and ReadDir report as irregular
// and not as folders, and which filepath.EvalSymlinks neither follows nor passes through.
package disk

import "io/fs"

// IsFile reports whether a mode from os.Stat is that of a file, and not of a folder, device, pipe or socket.
// With a mode from Lstat or ReadDir, a junction passes too.
func IsFile(mode fs.FileMode) bool { return mode.Type()&^fs.ModeIrregular == 0 }

// MayBeLink reports whether a mode from Lstat or ReadDir may be that of a symbolic link or a junction.
func MayBeLink(mode fs.FileMode) bool {
	return mode&(fs.ModeSymlink|fs.ModeIrregular) != 0 && !mode.IsDir()
}
