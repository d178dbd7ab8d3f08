package check_test

import (
	"testing"

	"dtbmeta/internal/booktest"
)

func init() { declare(checksumFixtures) }

func checksumFixtures(t *testing.T) fixtures {
	const sum = "0cc175b9c0f1b6a831c399e269772661"
	listed := func() *booktest.Book { return booktest.Z2005(t).Put("cover.png", "x").Sums("book.md5") }
	return fixtures{
		"checksum-wrong": {
			passes(listed()),
			passes(listed().Put("cover.png", "y")),
			passes(listed().Replace("book.md5", "  ", " *./")),
			passes(listed().Replace("book.md5", "  ", `  D:\in\book\`)),
			passes(listed().Replace("book.md5", "cover.png", "book.md5")),
			gives(listed().Replace("text.xml", "Words", "Wurds"), "warning checksum-wrong"),
			gives(booktest.Z2005(t).Put("text.xml.md5", sum), "warning checksum-wrong"),
		},
		"checksum-file-missing": {
			gives(listed().Delete("cover.png"), "warning checksum-file-missing"),
			gives(listed().Replace("book.md5", "cover.png", "../house.toml"), "warning checksum-file-missing"),
			passes(listed().Replace("book.md5", "cover.png", "Thumbs.db")),
		},
		"checksum-list-faulty": {
			gives(listed().Replace("book.md5", "cover.png\n", "cover.png\n0cc1\n"), "warning checksum-list-faulty"),
			gives(booktest.Z2005(t).Put("book.sha256", ""), "warning checksum-list-faulty"),
			passes(booktest.Z2005(t).Put("about-md5.txt", "We make no such list.")),
		},
	}
}
