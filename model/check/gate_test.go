package check_test

import (
	"crypto/md5"
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"dtbmeta/internal/booktest"
	dt "dtbmeta/internal/booktest/drafttest"
	"dtbmeta/model/catalog"
	"dtbmeta/model/draft"
)

func init() { declare(gateFixtures) }

func gateFixtures(t *testing.T) fixtures {
	two := func() *booktest.Book { return booktest.Daisy202(t) }
	three := func() *booktest.Book { return booktest.Z2005(t) }
	mp3 := func() *booktest.Book { return two().Put("audio.mp3", booktest.MP3(10)) }
	tagged := func() *booktest.Book {
		return two().Put("audio.mp3", booktest.Tag("TALB", booktest.Title)+booktest.MP3(10))
	}
	const (
		audio, files = "error profile-audio", "error profile-files"
		limit        = "[[files.limits]]\nnames = '*.SMIL'\n"
		revised      = "[[relations]]\nwhen = 'revision'\nis_not = 0\nfield = 'revisionDate'\nrequired = true"
		monthly      = "[[relations]]\nfield = 'date'\nequals = '{month of revisionDate}'"
		periodical   = "[[relations]]\nwhen = 'uid'\nmatches = 'lib-0+123'\nfield = 'dc:type'\nrequired = true\nequals = 'Periodical'"
	)
	return fixtures{
		"placeholder": {
			gives(three().Set("dc:Publisher", "Unknown"), "error placeholder").under("[rules]\nplaceholder = 'Error'"),
			passes(three().Set("dc:Publisher", "Unknown")).under("[rules]\nplaceholder = 'off'"),
		},
		"white-space": {
			gives(two().Set("dc:date", " 2021").Set("dc:subject", " Sea"), "error white-space [Tidy the value!]").under("[rules]\nwhite-space = 'off'"),
		},
		"profile-audio": {
			passes(mp3()).under("[audio]\nformats = 'mp3'\nsample_rates = [22050]\nchannels = 1\nbit_rates = 32\nmin_bit_rate = 32\nmax_bit_rate = 32\nconstant_bit_rate = true\ntags = 'forbidden'"),
			gives(mp3(), audio).under("[audio]\nformats = ['WAV']"),
			gives(mp3(), audio).under("[audio]\nsample_rates = [44100]"),
			gives(mp3(), audio).under("[audio]\nchannels = 2"),
			gives(mp3(), audio).under("[audio]\nbit_rates = [48, 64]"),
			gives(mp3(), audio).under("[audio]\nmin_bit_rate = 48"),
			gives(mp3(), audio).under("[audio]\nmax_bit_rate = 24"),
			gives(mp3(), audio).under("[audio]\ntags = 'required'"),
			gives(tagged(), audio).under("[audio]\ntags = 'forbidden'"),
			passes(tagged()).under("[audio]\ntags = 'required'"),
			gives(mp3(), "hint profile-audio").under("[audio]\nchannels = 2\n[rules]\nprofile-audio = 'hint'"),
			gives(mp3(), "error profile-standard").under("standards = ['daisy3']\n[audio]\nchannels = 2"),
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

// faultsUnder words the errors and warnings of a book in a folder of that name, under a built-in profile.
func faultsUnder(t *testing.T, profile string, b *booktest.Book, folder string) string {
	p, err := catalog.LoadProfile(profile)
	dt.Must(t, err)
	var faults []string
	for _, f := range dt.LoadWith(t, b.FolderAt(filepath.Join(t.TempDir(), folder)), draft.Options{Profile: p}).Findings() {
		if f.Severity.String() != "hint" {
			faults = append(faults, fmt.Sprint(f.Rule, ": ", f.Text))
		}
	}
	return strings.Join(faults, "\n")
}

// expectFaults wants each change of a sound book to bring a finding with some words.
func expectFaults(t *testing.T, profile, folder string, sound *booktest.Book, changes map[string]func(*booktest.Book)) {
	dt.Equal(t, faultsUnder(t, profile, sound, folder), "")
	for want, change := range changes {
		b := sound.Clone()
		change(b)
		if got := faultsUnder(t, profile, b, folder); !strings.Contains(got, want) {
			t.Errorf("want %q among:\n%s", want, got)
		}
	}
}

func TestTheNLBExample(t *testing.T) {
	sound := booktest.Daisy202(t).Replace("*", booktest.UID, "612345").Put("audio.mp3", booktest.MP3(10)).Put("images/cover.jpg", "x")
	expectFaults(t, "nlb-example", "612345", sound, map[string]func(*booktest.Book){
		"asks for “612346” here, and not “612345”": func(b *booktest.Book) { b.Replace("*", "612345", "612346") },
		"has 6 digits":                         func(b *booktest.Book) { b.Replace("*", "612345", "61234") },
		"field-missing":                        func(b *booktest.Book) { b.Unset("ncc:narrator") },
		"format of audio.mp3 is WAV":           func(b *booktest.Book) { b.Put("audio.mp3", booktest.WAV(10)) },
		"rate of audio.mp3 is 8000 Hz":         func(b *booktest.Book) { b.Put("audio.mp3", booktest.WAV(10)) },
		"channels in audio.mp3 is not known":   func(b *booktest.Book) { b.Put("audio.mp3", "words") },
		"sub-folder old":                       func(b *booktest.Book) { b.Put("old/notes.txt", "x") },
		"encoding of ncc.html is windows-1252": func(b *booktest.Book) { b.Encode("ncc.html", "windows-1252") },
	})
	if got := faultsUnder(t, "nlb-example", sound.Set("ncc:setInfo", "2 of 2"), "612345_2"); strings.Contains(got, "profile-") {
		t.Errorf("a second volume has %s", got)
	}
}

func TestTheNLSExample(t *testing.T) {
	box := func(name, body string) string { return string([]byte{0, 0, 0, byte(8 + len(body))}) + name + body }
	tenSeconds := box("mdhd", strings.Repeat("\x00", 12)+"\x00\x00\x00\x01\x00\x00\x00\x0A")
	threeGP := box("ftyp", "3gp6\x00\x00\x00\x003gp6") + box("mdat", "sound") + box("moov", box("trak", box("mdia", tenSeconds+box("hdlr", "\x00\x00\x00\x00\x00\x00\x00\x00soun"))))
	sound := booktest.Z2002(t).Replace("*", booktest.UID, "us-nls-db54321").Replace("package.opf", `Identifier id="uid"`, `Identifier id="uid" scheme="DTB"`).
		Replace("package.opf", `    <item id="text" href="text.xml" media-type="text/xml" />`+"\n", "").Delete("text.xml").
		Replace("part1.smil", `<text src="text.xml#h1" />`, "").Replace("part2.smil", `<text src="text.xml#h2" />`, "").
		Set("dtb:multimediaType", "audioNCX").Set("dtb:audioFormat", "3gpp").Replace("package.opf", "audio/mpeg", "audio/3gpp").
		Set("dc:Publisher", "National Library Service for the Blind and Physically Handicapped, Library of Congress").
		Set("dc:Rights", "Further reproduction or distribution in other than an accessible format is prohibited").
		Set("dc:Date", "2021-03").Set("dtb:producer", "Studio 2").Set("nls:recordingAgency", "Studio 2").
		Set("dtb:revision", "0").Set("dtb:producedDate", "2021-03-15").Set("dtb:revisionDate", "2021-03-15").Put("audio.mp3", threeGP)
	for old, name := range map[string]string{
		"package.opf": "54321.opf", "navigation.ncx": "54321.ncx", "part1.smil": "54321-0001.smil", "part2.smil": "54321-0002.smil", "audio.mp3": "54321-0001.3gp",
	} {
		sound.Rename(old, name).Replace("*", old, name)
	}
	list := `<diskcheck version="1.0"><book>us-nls-db54321</book>`
	for _, name := range slices.Sorted(maps.Keys(sound.Files)) {
		list += fmt.Sprintf("\n<file><filename>%s</filename><checksum type=\"MD5\">%x</checksum></file>", name, md5.Sum([]byte(sound.Files[name])))
	}
	expectFaults(t, "nls-example", "book", sound.Put("54321dtb.md5", list+"</diskcheck>"), map[string]func(*booktest.Book){
		"attribute scheme":                   func(b *booktest.Book) { b.Replace(b.Entry, ` scheme="DTB"`, "") },
		"asks for “2021-03” here":            func(b *booktest.Book) { b.Set("dc:Date", "2021-03-15") },
		"asks for “2021-03-15” here":         func(b *booktest.Book) { b.Set("dtb:revisionDate", "2021-03-16") },
		"field-missing":                      func(b *booktest.Book) { b.Unset("nls:recordingAgency") },
		"name of notes.txt":                  func(b *booktest.Book) { b.Put("notes.txt", "x") },
		"leaves out notes.txt":               func(b *booktest.Book) { b.Put("notes.txt", "x") },
		"at least 1 file named 54321dtb.md5": func(b *booktest.Book) { b.Delete("*.md5") },
		"over the 100 KB":                    func(b *booktest.Book) { b.Replace("*1.smil", "<body>", "<body>"+strings.Repeat(" ", 100<<10)) },
		"54321.opf does not match":           func(b *booktest.Book) { b.Set("dc:Subject", "Sea") },
	})
}
