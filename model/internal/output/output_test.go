package output

import (
	"errors"
	"io"
	"maps"
	"os"
	"path/filepath"
	"testing"

	"dtbmeta/internal/booktest"
)

func TestAFailureLeavesTheEarlierFileAndNoOther(t *testing.T) {
	dir := t.TempDir()
	writing := func(text string, result error) error {
		return Write(t.Context(), filepath.Join(dir, "report.csv"), func(w io.Writer) error {
			_, err := io.WriteString(w, text)
			return errors.Join(err, result)
		})
	}
	if err := writing("whole", nil); err != nil {
		t.Fatal(err)
	}
	if err := writing("half", io.ErrUnexpectedEOF); !errors.Is(err, io.ErrUnexpectedEOF) {
		t.Errorf("got %v", err)
	}
	if got := booktest.Read(t, dir); !maps.Equal(got, map[string]string{"report.csv": "whole"}) {
		t.Errorf("the folder holds %q", got)
	}
}

func TestOutputNeverLandsOnABook(t *testing.T) {
	two, three := booktest.Daisy202(t), booktest.Z2005(t)
	const report = `<!DOCTYPE html><html><meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src">`
	below := two.Clone().Rename("text.html", "deep/er/text.html").Replace("*.smil", "text.html", "deep/er/text.html")
	for _, c := range []struct {
		why, file string
		book      *booktest.Book
		refused   bool
	}{
		{"a content document", "text.html", two, true},
		{"audio", "audio.mp3", two, true},
		{"the package", three.Entry, three, true},
		{"a document two folders down", "deep/er/text.html", below, true},
		{"a file that the book lacks", "text.html", two.Clone().Delete("text.html"), true},
		{"a picture that only a style sheet names", "img/rule.png", two.Clone().Put("img/rule.png", "x"), true},
		{"text whose SMIL files are lost", "text.html", two.Clone().Delete("*.smil"), true},
		{"text of a book that cannot be read", "text.html", two.Clone().Put("ncc.html", ""), true},
		{"a DTBook that nothing lists", "old.xml", three.Clone().Put("old.xml", "<dtbook>"), true},
		{"a checksum file", "book.md5", two.Clone().Put("book.md5", "x"), true},
		{"the page of a disc", "../DiscInfo.html", two, true},
		{"a second NCC", "ncc.htm", two, true},
		{"a new file", "report.html", two, false},
		{"an earlier record", "record.xml", three.Clone().Put("record.xml", "<oai_dc:dc/>"), false},
		{"an earlier report on a damaged book", "qa/report.html", two.Clone().Delete("*.smil").Put("qa/report.html", report), false},
	} {
		dir := c.book.Folder()
		err := Write(t.Context(), filepath.Join(dir, c.file), func(io.Writer) error { return nil })
		if (err != nil) != c.refused {
			t.Errorf("%s: got %v", c.why, err)
		} else if c.refused {
			c.book.Expect(dir)
		}
	}
}

func TestOutputDoesNotReachABookThroughALinkOrAZip(t *testing.T) {
	b := booktest.Daisy202(t)
	dir, link := b.Folder(), filepath.Join(t.TempDir(), "report.html")
	_ = os.Symlink(filepath.Join(dir, "text.html"), link)
	if _, err := os.Readlink(link); err != nil { // Wine reports success, and makes nothing
		t.Skip("no symbolic links here")
	}
	for _, name := range []string{link, b.Zip()} {
		if err := Write(t.Context(), name, func(io.Writer) error { return nil }); err == nil {
			t.Errorf("%s was overwritten", name)
		}
	}
	b.Expect(dir)
}
