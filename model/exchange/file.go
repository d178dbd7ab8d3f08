package exchange

import (
	"bytes"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"dtbmeta/internal/msg"
	"dtbmeta/model/book"
	"dtbmeta/model/catalog"
	"dtbmeta/model/draft"
	"dtbmeta/model/internal/charset"
	"dtbmeta/model/internal/marc"
	"dtbmeta/model/internal/sheet"
)

const maxFileSize = 256 << 20

// File is what a file to import holds.
type File struct {
	Path string
	// Records is never empty, and at least one of them has no Fault.
	Records []*Record
	// Notes are about the file as a whole, such as a column that is no field. Show them with any preview.
	Notes []msg.Text
}

// Open reads a sheet (XLSX or CSV), Dublin Core, an NTL record or MARC 21, which
// it tells apart by content. Given a book, it reads that as FromBook does.
// The profile, Standard if nil, says which headers name fields.
func Open(path string, profile *catalog.Profile) (*File, error) {
	if profile == nil {
		profile = catalog.StandardProfile()
	}
	f := &File{Path: path}
	if err := f.read(profile); err != nil {
		return nil, err
	}
	switch {
	case len(f.Records) == 0:
		return nil, msg.Err("exchange.noRecords", "file", path)
	case !slices.ContainsFunc(f.Records, func(r *Record) bool { return r.Fault.IsZero() }):
		return nil, msg.Err("exchange.unreadable", "file", path, "cause", f.Records[0].Fault.String())
	}
	return f, nil
}

// Extensions lists the usual ends of the names of files that Open reads, without the dot, for a file dialog.
func Extensions() []string {
	return []string{"xlsx", "csv", "tsv", "txt", "xml", "mrc", "marc", "dat"}
}

func (f *File) read(profile *catalog.Profile) error {
	if info, err := os.Stat(f.Path); err == nil && (info.IsDir() || strings.EqualFold(filepath.Ext(f.Path), ".zip")) {
		return f.readBook(profile)
	}
	data, err := readFile(f.Path)
	switch {
	case err != nil:
		return err
	case sheet.IsWorkbook(data):
		tables, err := sheet.ReadWorkbook(f.Path, data)
		if err != nil {
			return err
		}
		return f.readTables(tables, newHeaders(profile))
	case marc.IsBinary(data):
		f.readMARC(marc.ReadBinary(data))
		return nil
	case bytes.HasPrefix(data, []byte("\xFF\xFE\x00\x00")) || bytes.HasPrefix(data, []byte("\x00\x00\xFE\xFF")):
		return msg.Err("exchange.badEncoding", "file", f.Path)
	}
	decoded := charset.Decode(data)
	text := withoutPadding(strings.TrimRight(strings.TrimLeft(string(decoded.UTF8), "\uFEFF"), "\x1A\x00"))
	guessed := decoded.Basis == charset.Guessed
	switch {
	case strings.ContainsRune(text, 0) || strings.HasPrefix(text, "%PDF"):
		return msg.Err("exchange.unknownFormat", "file", f.Path)
	case decoded.Lossy || guessed && (looksMisread(text) || partlyUTF8(data)):
		return msg.Err("exchange.badEncoding", "file", f.Path)
	case guessed:
		f.Notes = append(f.Notes, msg.New("exchange.guessedEncoding", "file", f.Path))
	}
	err = f.readText(text, profile)
	for _, r := range f.Records {
		r.legacy = guessed
	}
	return err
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

func (f *File) readText(text string, profile *catalog.Profile) error {
	switch start := strings.TrimSpace(text); {
	case start == "":
		return nil
	case strings.HasPrefix(start, "=LDR"):
		return msg.Err("exchange.mnemonic", "file", f.Path)
	case start[0] == '<' && marc.IsXML(text):
		f.readMARC(marc.ReadXML(text))
		return nil
	case start[0] == '<':
		return f.readXML(text, profile)
	}
	headers := newHeaders(profile)
	table, err := sheet.ReadCSV(f.Path, text, headers.known)
	if err != nil {
		return err
	}
	return f.readTables([]sheet.Table{table}, headers)
}

func (f *File) readBook(profile *catalog.Profile) error {
	found, err := book.Find(f.Path)
	if err != nil {
		return err
	}
	if len(found) != 1 {
		return msg.Err("exchange.notOneBook", "file", f.Path)
	}
	d, err := draft.Open(found[0], draft.Options{Profile: profile})
	if err != nil {
		return err
	}
	f.Records = []*Record{FromBook(d)}
	return nil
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
