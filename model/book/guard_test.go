package book_test

import (
	"archive/zip"
	"bytes"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"dtbmeta/internal/booktest"
	dt "dtbmeta/internal/booktest/drafttest"
	"dtbmeta/model/book"
)

func symlink(t *testing.T, target, name string) {
	t.Helper()
	err := os.Symlink(target, name)
	if err == nil {
		_, err = os.Readlink(name) // Wine reports success, and makes nothing
	}
	if err != nil {
		t.Skip("no symbolic links here:", err)
	}
}

// staysInside changes the identifier, and expects the second part to have been neither read nor written.
func staysInside(t *testing.T, path, finding string) {
	t.Helper()
	booktest.Home(t)
	d := dt.Load(t, path)
	dt.Set(t, d, "uid", "new")
	d = dt.Save(t, d)
	dt.Equal(t, []any{d.Contents().Time, dt.Findings(d)}, "[10s "+finding+"]")
}

func TestLinksDoNotLeadOutOfTheBook(t *testing.T) {
	root := t.TempDir()
	neighbour := booktest.Daisy202(t)
	outside := neighbour.FolderAt(filepath.Join(root, "out"))
	absolute := filepath.ToSlash(filepath.Join(outside, "part2.smil"))
	for i, href := range []string{"../out/part2.smil", `..\out\part2.smil`, "%2e%2e/out/part2.smil", "a/../../out/part2.smil", absolute, "file://" + absolute} {
		for j, b := range []*booktest.Book{booktest.Daisy202(t), booktest.Z2005(t)} {
			b.Replace("*", `"part2.smil`, `"`+href)
			name := filepath.Join(root, strconv.Itoa(i*2+j))
			staysInside(t, b.FolderAt(name), "warning file-outside")
			staysInside(t, b.Put("../out/part2.smil", neighbour.Files["part2.smil"]).ZipAt(name+".zip", "in"), "warning file-outside")
			dt.Equal(t, booktest.Read(t, name+".zip")["out/part2.smil"], neighbour.Files["part2.smil"])
		}
	}
	neighbour.Expect(outside)
}

func TestSymbolicLinksAreFollowedOnlyWithinTheBook(t *testing.T) {
	neighbour := booktest.Daisy202(t)
	outside := neighbour.Folder()

	dir := booktest.Daisy202(t).Delete("part2.smil").Folder()
	symlink(t, filepath.Join(outside, "part2.smil"), filepath.Join(dir, "part2.smil"))
	staysInside(t, dir, "warning file-outside")

	dir = booktest.Daisy202(t).Replace("*", `"part2.smil`, `"sub/part2.smil`).Folder()
	symlink(t, outside, filepath.Join(dir, "sub"))
	staysInside(t, dir, "warning file-outside")

	dir = booktest.Daisy202(t).Delete("part2.smil").Folder()
	symlink(t, "part2.smil", filepath.Join(dir, "part2.smil"))
	staysInside(t, dir, "warning file-missing")

	dir = t.TempDir()
	symlink(t, filepath.Join(outside, "ncc.html"), filepath.Join(dir, "ncc.html"))
	dt.Refused(t, read(t, dir), "is a link to a file outside")
	neighbour.Expect(outside)

	b := booktest.Daisy202(t).Rename("part2.smil", "real.smil")
	dir = b.Folder()
	symlink(t, "real.smil", filepath.Join(dir, "part2.smil"))
	d := dt.Load(t, dir)
	dt.Set(t, d, "uid", "new")
	dt.Equal(t, dt.Save(t, d).Contents().Time, "20s")
	b.Replace("*", booktest.UID, "new").Expect(dir)
}

func TestALoopOfLinksDoesNotHangAWalk(t *testing.T) {
	dir := booktest.Daisy202(t).Folder()
	symlink(t, filepath.Dir(dir), filepath.Join(dir, "up"))
	books := 0
	for l, err := range book.Walk(filepath.Dir(dir)) {
		dt.Must(t, err)
		dt.Equal(t, dt.Findings(dt.Load(t, l.Path())), "")
		books++
	}
	dt.Equal(t, books, "1")
}

// zipWith writes a book into a zip together with members that hold nothing, whatever their headers say.
func zipWith(t *testing.T, b *booktest.Book, headers ...zip.FileHeader) string {
	t.Helper()
	var data bytes.Buffer
	w := zip.NewWriter(&data)
	for name, content := range b.Files {
		member, err := w.Create(name)
		dt.Must(t, err)
		_, err = member.Write([]byte(content))
		dt.Must(t, err)
	}
	for i := range headers {
		_, err := w.CreateRaw(&headers[i])
		dt.Must(t, err)
	}
	dt.Must(t, w.Close())
	file := filepath.Join(t.TempDir(), "book.zip")
	booktest.Write(t, file, data.String())
	return file
}

func TestZipMembersOutsideTheZipAndLinksAreNoFiles(t *testing.T) {
	link := zip.FileHeader{Name: "part2.smil"}
	link.SetMode(os.ModeSymlink | 0o777)
	file := zipWith(t, booktest.Daisy202(t).Delete("part2.smil"), link, zip.FileHeader{Name: "../ncc.html"}, zip.FileHeader{Name: "/a/ncc.html"})
	staysInside(t, file, "warning file-missing")
	dt.Equal(t, len(booktest.Read(t, filepath.Dir(file))), "1")
}

func TestNoEntityIsExpanded(t *testing.T) {
	subset := `[<!ENTITY file SYSTEM "secret.txt"><!ENTITY e0 "ha">`
	for i := 1; i < 30; i++ {
		subset += `<!ENTITY e` + strconv.Itoa(i) + ` "` + strings.Repeat("&e"+strconv.Itoa(i-1)+";", 9) + `">`
	}
	b := booktest.Z2005(t).Put("secret.txt", "secret").Put("own.dtd", `<!ENTITY own "secret">`).
		Replace("*.opf", `"http://openebook.org/dtds/oeb-1.2/oebpkg12.dtd"`, `"own.dtd" `+subset+"]").Set("dc:Subject", "&file;&e29;&own;")
	d := edit(t, b, b.Clone().Set("dc:Date", "2022"), setting(t, "date", "2022"))
	dt.Equal(t, d.Value("subject"), "&file;&e29;&own;")
}

func TestTheLimitsRefuseClearly(t *testing.T) {
	sound := func() *booktest.Book { return booktest.Daisy202(t) }
	dt.Refused(t, read(t, sound().Replace("ncc.html", "<body>", "<body>"+strings.Repeat("<div>", 1e6)).Folder()), "more than 512 deep")
	dt.Refused(t, read(t, sound().Replace("ncc.html", "<head>", "<head>"+strings.Repeat(`<meta name="a"/>`, 20_001)).Folder()), "more than 20,000")

	dir := sound().Folder()
	dt.Must(t, os.Truncate(filepath.Join(dir, "ncc.html"), 256<<20+1))
	dt.Refused(t, read(t, dir), "larger than 256 MB")

	bomb := func(name string, size uint64) zip.FileHeader {
		return zip.FileHeader{Name: name, Method: zip.Deflate, UncompressedSize64: size}
	}
	dt.Refused(t, read(t, zipWith(t, sound().Delete("ncc.html"), bomb("ncc.html", 1<<40))), "larger than 256 MB")
	dt.Refused(t, read(t, zipWith(t, sound().Delete("ncc.html"), bomb("ncc.html", 100))), "is damaged")
	dt.Refused(t, read(t, zipWith(t, sound().Delete("ncc.html"), zip.FileHeader{Name: "ncc.html", Flags: 1})), "encrypted zip")
	var many []zip.FileHeader
	for i := range 200_001 {
		many = append(many, bomb(strconv.Itoa(i)+".smil", 250<<20))
	}
	dt.Refused(t, read(t, zipWith(t, sound(), many[:9]...)), "more than 2 GB of markup")
	dt.Refused(t, read(t, zipWith(t, sound(), many...)), "more than 200,000 members")
}

func TestAFileBeyondALimitDoesNotStopTheRestOfTheBook(t *testing.T) {
	d := dt.Load(t, booktest.Daisy202(t).Put("text.html", strings.Repeat("<div>", 600)).Folder())
	dt.Equal(t, dt.Findings(d), "error file-unreadable")
}

func TestVeryWideAndDeepFilesAreSaved(t *testing.T) {
	for _, body := range []string{
		strings.Repeat("<p/>", 100_000), strings.Repeat("<div>", 500) + strings.Repeat("</div>", 500),
		strings.Repeat("<br>", 100_000) + strings.Repeat("</br>", 100_000),
	} {
		b := booktest.Daisy202(t).Replace("text.html", "<body>", "<body>"+body)
		edit(t, b, b.Clone().Replace("*", booktest.UID, "new"), setting(t, "uid", "new"))
	}
}
