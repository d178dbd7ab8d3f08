package check_test

import (
	"testing"

	"dtbmeta/internal/booktest"
)

var _ = declare(gateFixtures)

func gateFixtures(t *testing.T) fixtures {
	two := func() *booktest.Book { return booktest.Daisy202(t) }
	three := func() *booktest.Book { return booktest.Z2005(t) }
	const (
		files      = "error profile-files"
		limit      = "[[files.limits]]\nnames = '*.SMIL'\n"
		revised    = "[[relations]]\nwhen = 'revision'\nis_not = 0\nfield = 'revisionDate'\nrequired = true"
		monthly    = "[[relations]]\nfield = 'date'\nequals = '{month of revisionDate}'"
		periodical = "[[relations]]\nwhen = 'uid'\nmatches = 'lib-0+123'\nfield = 'dc:type'\nrequired = true\nequals = 'Periodical'"
	)
	return fixtures{
		"placeholder": {
			gives(three().Set("dc:Publisher", "Unknown"), "error placeholder").under("[rules]\nplaceholder = 'Error'"),
			passes(three().Set("dc:Publisher", "Unknown")).under("[rules]\nplaceholder = 'off'"),
		},
		"white-space": {
			gives(two().Set("dc:date", " 2021").Set("dc:subject", " Sea"), "error white-space [Tidy the value!]").under("[rules]\nwhite-space = 'off'"),
		},
		"profile-files": {
			passes(three().Put("images/a.png", "x").Put("Thumbs.db", "x").Put("123.txt", "x")).
				under("[files]\nencodings = 'UTF8'\nfolders = 'Images'\nmax_size = '1 MB'\nnames = ['*.opf', '*.ncx', 'part[0-9].smil', 'text.xml', 'audio.mp3', 'images\\*', '{number of title}.txt']"),
			gives(three().Put("124.txt", "x"), files).under("[files]\nnames = ['*.???[^t]', '*.??[^t]', '{number of uid}.txt']"),
			gives(three().Put("old/images/a.png", "x"), files).under("[files]\nfolders = ['images']"),
			gives(three().Put("images/a.png", "x"), files).under("[files]\nfolders = []"),
			gives(three(), files).under("[files]\nmax_size = '1.5 kb'"),
			gives(three().Encode("part1.smil", "windows-1252"), files).under("[files]\nencodings = 'utf-8'"),
			passes(three().Encode("text.xml", "windows-1252")).under(limit + "encodings = 'utf-8'\nmin_count = 2\nmax_count = 2\nmax_size = '1 KB'"),
			gives(three(), files).under(limit + "min_count = 3"),
			gives(three(), files).under(limit + "max_count = 0"),
			gives(three(), files).under(limit + "max_size = '100 B'"),
		},
		"profile-attribute": {
			gives(two(), "error profile-attribute").under("[fields.source]\nattributes = ['scheme']"),
			gives(two(), "error profile-attribute [Set scheme to ISBN]").under("[fields.source]\nattributes = { scheme = 'ISBN' }"),
			gives(three(), "error profile-attribute [Set role to edt]").under("[fields.creator]\nattributes = { role = 'edt' }"),
			passes(two()).under("[fields.creator]\nattributes = ['role']"),
			passes(three().Add("dc:Identifier", "other")).under("[fields.uid]\nattributes = { id = 'uid' }\n[fields.creator.attributes]\nrole = true"),
		},
		"profile-relation": {
			gives(two(), "error profile-relation [Use book]").under("[[relations]]\nfield = 'identifier'\nequals = '{folder}'"),
			passes(two().Replace("*", booktest.UID, "book")).under("[[relations]]\nfield = 'identifier'\nequals = '{folder}'"),
			gives(two(), "error profile-relation").under("[[relations]]\nfield = 'folder'\nequals = ['{uid}', '{uid}_{volume}']"),
			gives(two().Set("ncc:revision", "1"), "error profile-relation").under(revised),
			passes(two().Set("ncc:revision", "00")).under(revised),
			passes(two()).under(revised + "\n" + monthly),
			gives(two().Set("ncc:revisionDate", "2021-03-15"), "error profile-relation [Use 2021-03]").under(monthly),
			gives(two(), "error profile-relation [Use Periodical]").under(periodical),
			passes(two().Set("dc:type", "Sound").Add("dc:type", "Periodical")).under(periodical),
			passes(two()).under("[[relations]]\nfield = 'revisionDescription'\nrequired = true"),
		},
	}
}
