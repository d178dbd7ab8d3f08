//go:build !windows

package disk

import "path/filepath"

// RealPath returns the path of a file with every link on the way resolved.
func RealPath(path string) (string, error) { return filepath.EvalSymlinks(path) }
