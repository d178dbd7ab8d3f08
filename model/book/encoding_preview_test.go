package book_test

import (
	"testing"

	"dtbmeta/internal/booktest"
	dt "dtbmeta/internal/booktest/drafttest"
	"dtbmeta/model/book"
)

func TestAPreviewReachesTheTextOfABookWithPlainMetadata(t *testing.T) {
	b := booktest.Daisy202(t).Replace("text.html", "Chapter 2", "Sůl").Encode("text.html", "windows-1250").Replace("text.html", "windows-1250", "iso-8859-1")
	l := dt.Locate(t, b.Replace("ncc.html", "utf-8", "iso-8859-1").Folder())
	for encoding, want := range map[string]string{"windows-1250": "{[Sůl] false}", "windows-1251": "{[Sщl] false}"} {
		p, err := book.PreviewEncoding(t.Context(), l, encoding)
		dt.Must(t, err)
		dt.Equal(t, p, want)
	}
}
