package exchange

import (
	"bytes"
	"errors"
	"io"
	"os"
	"regexp"
	"strconv"
	"strings"

	"golang.org/x/text/encoding/charmap"

	"dtbmeta/internal/msg"
	"dtbmeta/model/catalog"
	"dtbmeta/model/internal/charset"
	"dtbmeta/model/internal/markup"
	"dtbmeta/model/internal/xmlrecord"
)

const maxFileSize = 256 << 20

// errUnknownFormat is put into words by Open, which knows all the formats.
var errUnknownFormat = errors.New("unknown format")

// input is a file to import, as a format is given it.
type input struct {
	path    string
	profile *catalog.Profile
	data    []byte

	// These are not set for a binary format.
	text    string
	isXML   bool
	root    string // the local name of XML's first element
	guessed bool   // the text was taken for windows-1252

	// These are set for a feed, whose text is only its start.
	onDisk   os.FileInfo
	codePage *charmap.Charmap
	reached  func(offset int64) error // tells of progress, and fails if the reading is to stop
}

func readFile(path string) ([]byte, error) {
	if info, err := os.Stat(path); err == nil && info.Size() > maxFileSize {
		return nil, msg.Err("exchange.tooLarge", "file", path)
	}
	file, err := os.Open(path)
	if err != nil {
		return nil, msg.IO(path, err)
	}
	defer file.Close()
	data, err := io.ReadAll(io.LimitReader(file, maxFileSize+1))
	if len(data) > maxFileSize {
		return nil, msg.Err("exchange.tooLarge", "file", path)
	}
	return data, msg.IO(path, err)
}

func (in *input) decode() error {
	if bytes.HasPrefix(in.data, []byte("\xFF\xFE\x00\x00")) || bytes.HasPrefix(in.data, []byte("\x00\x00\xFE\xFF")) {
		return msg.Err("exchange.badEncoding", "file", in.path)
	}
	decoded := charset.Decode(in.data)
	in.setText(string(decoded.UTF8))
	in.guessed = decoded.Basis == charset.Guessed
	unsure := decoded.Lossy || in.guessed && (looksMisread(in.text) || partlyUTF8(in.data))
	switch {
	case strings.ContainsRune(in.text, 0) || strings.HasPrefix(in.text, "%PDF"):
		return errUnknownFormat
	case unsure && in.isXML && !decoded.Encoding.Wide():
		// Read as it stands, it tells the line of each stray byte, and that spoils only one record.
		in.setText(string(in.data))
		in.guessed = false
	case unsure:
		return msg.Err("exchange.badEncoding", "file", in.path)
	}
	return nil
}

func (in *input) setText(text string) {
	in.text = withoutPadding(strings.TrimRight(strings.TrimLeft(text, "\uFEFF"), "\x1A\x00"))
	in.isXML = strings.HasPrefix(strings.TrimSpace(in.text), "<")
	for s := markup.NewScanner([]byte(in.text[:min(len(in.text), headSize)]), 0); in.isXML && in.root == "" && s.Next(); {
		if s.Kind == markup.StartTag {
			in.root = string(s.Local())
		}
	}
}

// eachRecord reads XML in which any fault spoils the file.
func (in *input) eachRecord(layout xmlrecord.Layout, read func(xmlrecord.Record)) error {
	for record := range layout.Read(strings.NewReader(in.text), nil) {
		switch record.Fault {
		case 0:
			read(record)
		case xmlrecord.Broken, xmlrecord.Unclosed:
			return msg.Err("exchange.badXML", "file", in.path, "line", strconv.Itoa(record.Line))
		default:
			return msg.Err("exchange.unreadable", "file", in.path, "cause", record.Cause().String())
		}
	}
	return nil
}

// padding matches the NULs with which a database fills a value out to its column's width.
var padding = regexp.MustCompile(`\x00+([,;\t"<\r\n])`)

// withoutPadding leaves any other NUL, which is the mark of a file that is not text.
func withoutPadding(text string) string {
	if !strings.ContainsRune(text, 0) {
		return text
	}
	return padding.ReplaceAllString(text, "$1")
}

// looksMisread spots other code pages read as windows-1252: bytes that it lacks,
// or a run of accented letters and signs such as no Western word has.
func looksMisread(text string) bool {
	run := 0
	for _, r := range text {
		if run++; r < 0x80 || r == '\u00A0' {
			run = 0
		}
		if run > 4 || r >= 0x80 && r < 0xA0 || r == '\uFFFD' {
			return true
		}
	}
	return false
}

// partlyUTF8 spots UTF-8 with a stray byte in it. Other pairs of Western
// characters can be valid UTF-8 by chance, so only Latin letters and punctuation count.
func partlyUTF8(data []byte) bool {
	return bytes.ContainsFunc(data, func(r rune) bool { return r >= 0xA0 && r < 0x180 || r >= 0x2010 && r < 0x2030 })
}
