// Package textfile reads the files that users write by hand: profiles, lists of values and the list of catalogues.
package textfile

import (
	"io"
	"os"
	"regexp"
	"strconv"
	"strings"

	"dtbmeta/internal/disk"
	"dtbmeta/internal/msg"
	"dtbmeta/model/internal/charset"
)

const maxSize = 16 << 20

var lineEnds = strings.NewReplacer("\r\n", "\n", "\r", "\n")

// Read reads a file as Notepad may have saved it: in UTF-8, UTF-16 or
// windows-1252, with any line ends.
func Read(name string) ([]byte, error) {
	// Opening a named pipe would wait for ever.
	if info, err := os.Stat(name); err == nil && !disk.IsFile(info.Mode()) {
		return nil, msg.Err("textfile.notFile", "file", name)
	}
	file, err := os.Open(name)
	if err != nil {
		return nil, msg.IO(name, err)
	}
	defer file.Close()
	raw, err := io.ReadAll(io.LimitReader(file, maxSize+1))
	if err != nil {
		return nil, msg.IO(name, err)
	}
	if len(raw) > maxSize {
		return nil, msg.Err("textfile.tooLarge", "file", name)
	}
	decoded := charset.Decode(raw)
	text := strings.TrimRight(lineEnds.Replace(string(decoded.UTF8)), "\x1A")
	// A misread value would be written into books by a safe fix.
	if at := notWestern.FindStringIndex(text); decoded.Basis == charset.Guessed && at != nil {
		return nil, msg.Err("textfile.encoding", "file", name, "line", strconv.Itoa(1+strings.Count(text[:at[0]], "\n")))
	}
	// Text copied from a web page has no-break spaces, which TOML does not take for spaces.
	return []byte(strings.ReplaceAll(text, "\u00A0", " ")), nil
}

// notWestern matches what other code pages look like when they are read as windows-1252.
var notWestern = regexp.MustCompile(`[^\x00-\x7FÀ-ÿŒœŠšŽž€£…‘’“”„–—«»©®°¡¿ºª§·\xA0]|[À-ÿ]{4}`)
