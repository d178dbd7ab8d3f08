package signoff

import (
	"bytes"
	"crypto/sha256"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/BurntSushi/toml"
	"golang.org/x/text/unicode/norm"

	"dtbmeta/internal/disk"
	"dtbmeta/internal/msg"
	"dtbmeta/model/book"
	"dtbmeta/model/internal/journal"
	"dtbmeta/model/internal/store"
)

// Suffix ends the name of every sign-off file.
const Suffix = ".signoff.toml"

const (
	version = 1
	// maxFile holds thousands of entries.
	maxFile = 1 << 20
	// longestName leaves room, within the 255 bytes of a file's name, for the suffix and a hash.
	longestName = 200
)

var heading = "# Verdicts and waivers of DTB Metadata Editor. A later entry overrides an earlier one.\nversion = " + strconv.Itoa(version) + "\n"

type file struct {
	Version  int            `toml:"version,omitzero"`
	Verdicts []verdictEntry `toml:"verdict,omitempty"`
	Waivers  []waiverEntry  `toml:"waiver,omitempty"`
}

type verdictEntry struct {
	// Book tells apart the books of one folder.
	Book    string    `toml:"book,omitempty"`
	Verdict Decision  `toml:"verdict"`
	By      string    `toml:"by"`
	When    time.Time `toml:"when"`
	Note    string    `toml:"note,omitempty"`
	Forced  bool      `toml:"forced,omitempty"`
	State   string    `toml:"state,omitempty"`
}

type waiverEntry struct {
	Book string `toml:"book,omitempty"`
	// Rule and Finding are for people. ID is what counts.
	Rule      string    `toml:"rule"`
	Finding   string    `toml:"finding"`
	By        string    `toml:"by"`
	When      time.Time `toml:"when"`
	Reason    string    `toml:"reason,omitempty"`
	Withdrawn bool      `toml:"withdrawn,omitempty"`
	ID        string    `toml:"id"`
}

var unfitForName = regexp.MustCompile(`[\x00-\x1F/\\:*?"<>|]`)

// fileOf returns the path of a book's sign-off file, and the book's key within it.
func fileOf(l book.Location) (name, key string) {
	name = filepath.Base(l.Root)
	if l.Path() != l.Root {
		key = norm.NFC.String(store.Slashed(l.Entry))
	}
	if dir := path.Dir(key); dir != "." {
		name += "." + unfitForName.ReplaceAllString(dir, "+")
	}
	if len(name) > longestName {
		name = fmt.Sprintf("%s.%.8x", strings.ToValidUTF8(name[:longestName], ""), sha256.Sum256([]byte(name)))
	}
	if filepath.Dir(l.Root) == l.Root {
		return "", key
	}
	return filepath.Join(filepath.Dir(l.Root), name+Suffix), key
}

// readFile returns nil if there is no such file.
func readFile(name string) (*file, error) {
	text, err := readText(name)
	if text == nil {
		return nil, err
	}
	return parse(name, text)
}

func readText(name string) ([]byte, error) {
	info, err := os.Stat(name)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return nil, nil
	case err != nil:
		return nil, msg.IO(name, err)
	case !disk.IsFile(info.Mode()) || info.Size() > maxFile:
		return nil, msg.Err("signoff.unfit", "file", name)
	}
	text, err := journal.ReadShared(name)
	if err != nil {
		return nil, msg.IO(name, err)
	}
	return text, nil
}

// The TOML parser takes time and memory by the square of a file's nesting, and our files have none.
var (
	quoted  = regexp.MustCompile(`(?s)"""(?:\\.|[^\\])*?"""|'''.*?'''|"(?:\\.|[^"\\\n])*"|'[^'\n]*'|#[^\n]*`)
	nesting = regexp.MustCompile(`\{|=\s*\[|(?:\.[^.\n]*){4}`)
)

func parse(name string, text []byte) (*file, error) {
	damaged := func(cause string) (*file, error) {
		return nil, msg.Err("signoff.damaged", "file", name, "cause", cause)
	}
	if len(text) > 4096 && nesting.Match(quoted.ReplaceAll(text, nil)) {
		return nil, msg.Err("signoff.unfit", "file", name)
	}
	var f file
	_, err := toml.Decode(string(text), &f)
	var syntax toml.ParseError
	switch {
	case f.Version > version || err != nil && versionOf(text) > version:
		return nil, msg.Err("signoff.newer", "file", name)
	case errors.As(err, &syntax):
		return damaged(msg.T("signoff.badLine", "line", strconv.Itoa(syntax.Position.Line)))
	case err != nil || slices.ContainsFunc(f.Verdicts, verdictEntry.unsound) || slices.ContainsFunc(f.Waivers, waiverEntry.unsound):
		return damaged(msg.T("signoff.badEntry"))
	case f.Version < 1:
		return damaged(msg.T("signoff.noVersion"))
	}
	return &f, nil
}

// versionOf reads the version of a file whose entries are of another shape.
func versionOf(text []byte) int {
	var head struct{ Version int }
	_ = toml.Unmarshal(text, &head) // 0 stands for none
	return head.Version
}

func (v verdictEntry) unsound() bool {
	return v.When.IsZero() || v.Verdict != Clear && (v.State == "" || v.Verdict != Accept && v.Verdict != Reject)
}

func (w waiverEntry) unsound() bool {
	return w.When.IsZero() || w.ID == "" || !w.Withdrawn && strings.TrimSpace(w.Reason) == ""
}

// appendTo adds entries after what the file holds by then, which stays byte for byte.
func appendTo(name string, entries file) error {
	if name == "" {
		return msg.Err("signoff.noPlace")
	}
	var added bytes.Buffer
	encoder := toml.NewEncoder(&added)
	encoder.Indent = ""
	if err := encoder.Encode(entries); err != nil {
		return msg.IO(name, err)
	}
	err := journal.Update(name, func() ([]byte, error) {
		text, err := readText(name)
		if text != nil {
			_, err = parse(name, text)
		} else {
			text = []byte(heading)
		}
		if err != nil {
			return nil, err
		}
		if text = slices.Concat(text, []byte("\n"), added.Bytes()); len(text) > maxFile {
			return nil, msg.Err("signoff.full", "file", name)
		}
		_, err = parse(name, text)
		return text, err
	})
	if errors.Is(err, journal.ErrReadOnly) {
		return msg.Wrap(err, "signoff.readOnly", "file", name)
	}
	return err
}
