package catalog

import (
	"io"
	"os"
	"strings"

	"dtbmeta/internal/msg"
	"dtbmeta/model/internal/charset"
)

// maxTextFile bounds a profile or a list of values.
const maxTextFile = 16 << 20

var lineEnds = strings.NewReplacer("\r\n", "\n", "\r", "\n")

// readTextFile reads a file as Notepad may have saved it: in UTF-8, UTF-16 or
// windows-1252, with any line ends.
func readTextFile(name string) ([]byte, error) {
	// Opening a named pipe would wait for ever.
	if info, err := os.Stat(name); err == nil && !info.Mode().IsRegular() {
		return nil, msg.Err("profile.notFile", "file", name)
	}
	file, err := os.Open(name)
	if err != nil {
		return nil, msg.IO(name, err)
	}
	defer file.Close()
	raw, err := io.ReadAll(io.LimitReader(file, maxTextFile+1))
	if err != nil {
		return nil, msg.IO(name, err)
	}
	if len(raw) > maxTextFile {
		return nil, msg.Err("profile.tooLarge", "file", name)
	}
	return []byte(strings.TrimRight(lineEnds.Replace(string(charset.Decode(raw).UTF8)), "\x1A")), nil
}
