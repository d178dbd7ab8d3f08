// Package userdir says where the user's own files are kept. Nothing of ours is
// ever kept among a book's files.
package userdir

import (
	"os"
	"path/filepath"
	"runtime"

	"dtbmeta/internal/msg"
)

// Override names the environment variable that moves both folders to one place,
// for portable installations and for tests.
const Override = "DTBMETA_HOME"

const product = "dtbmeta"

// Config returns a path in the folder of settings, profiles and templates. It creates nothing.
func Config(parts ...string) (string, error) {
	return within(os.UserConfigDir, parts)
}

// Data returns a path in the folder of save history and unsaved edits. It creates nothing.
func Data(parts ...string) (string, error) {
	return within(dataDir, parts)
}

func within(system func() (string, error), parts []string) (string, error) {
	root := os.Getenv(Override)
	if root == "" {
		base, err := system()
		if err != nil {
			return "", msg.Wrap(err, "userdir.unknown", "variable", Override)
		}
		root = filepath.Join(base, product)
	}
	return filepath.Join(append([]string{root}, parts...)...), nil
}

func dataDir() (string, error) {
	switch runtime.GOOS {
	case "windows":
		return os.UserCacheDir() // %LocalAppData%, which does not roam with the profile
	case "darwin":
		return os.UserConfigDir()
	}
	if dir := os.Getenv("XDG_DATA_HOME"); filepath.IsAbs(dir) {
		return dir, nil
	}
	home, err := os.UserHomeDir()
	return filepath.Join(home, ".local", "share"), err
}
