package draft_test

import (
	"fmt"
	"strconv"
	"strings"
	"testing"

	"dtbmeta/internal/booktest"
	dt "dtbmeta/internal/booktest/drafttest"
	"dtbmeta/model/catalog"
	"dtbmeta/model/draft"
)

// allDifferent gives each SMIL file an identifier and a title of its own.
func allDifferent(b *booktest.Book) *booktest.Book {
	for name := range b.Files {
		if strings.HasSuffix(name, ".smil") {
			b.Replace(name, booktest.UID, name).Replace(name, booktest.Title, name)
		}
	}
	return b
}

func BenchmarkKeystroke(b *testing.B) {
	for name, book := range map[string]*booktest.Book{
		"small": booktest.Daisy202(b), "1000 SMIL": booktest.Daisy202Of(b, 1000), "1000 SMIL, DAISY 3": booktest.Z2005Of(b, 1000),
		"1000 SMIL, one wrong identifier": booktest.Daisy202Of(b, 1000).Replace("part*", booktest.UID, "other"),
		"1000 SMIL, all different":        allDifferent(booktest.Daisy202Of(b, 1000)),
	} {
		b.Run(name, func(b *testing.B) {
			d := dt.Load(b, book.Folder())
			title, texts := dt.First(d, catalog.Title), []string{"The Salt Roads", "The Salt Roadside"}
			d.Findings()
			for i := 0; b.Loop(); i++ {
				d.Type(d.FieldOf(title), title.ID, texts[i%2])
				d.Findings()
			}
		})
	}
}

func BenchmarkOpen10000Entries(b *testing.B) {
	l := dt.Locate(b, booktest.Daisy202(b).Replace("ncc.html", "</body>",
		numbered(10_000, `<span class="page-normal" id="g%[1]d"><a href="part%[1]d.smil#p">%[1]d</a></span>`+"\n")+"</body>").Folder())
	for b.Loop() {
		d, err := draft.Open(l, draft.Options{})
		dt.Must(b, err)
		d.Findings()
	}
}

func BenchmarkCheck1000SMIL(b *testing.B) {
	book := booktest.Daisy202Of(b, 1000).Replace("part*", "</seq>",
		strings.Repeat(`<par><text src="text.html#h1" /><audio src="audio.mp3" clip-begin="npt=12.345s" clip-end="npt=12.345s" /></par>`+"\n", 30)+"</seq>")
	for name, path := range map[string]string{"folder": book.Folder(), "zip": book.Zip()} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				dt.Load(b, path).Findings()
			}
		})
	}
}

func numbered(n int, format string) string {
	var out strings.Builder
	for i := range n {
		fmt.Fprintf(&out, format, i)
	}
	return out.String()
}

// BenchmarkGrowth checks, edits, fixes and plans awkward books at two sizes. Ten times the size should cost about ten times as much.
func BenchmarkGrowth(b *testing.B) {
	in := func(pattern, before, text string) *booktest.Book {
		return booktest.Daisy202(b).Replace(pattern, before, text+before)
	}
	head := func(pattern, format string) func(int) *booktest.Book {
		return func(n int) *booktest.Book { return in(pattern, "</head>", numbered(n, format)) }
	}
	body := func(text string) func(int) *booktest.Book {
		return func(n int) *booktest.Book { return in("*.html", "</body>", strings.Repeat(text, n)) }
	}
	for name, build := range map[string]func(n int) *booktest.Book{
		"items":        head("*.html", `<meta name="dc:subject" content=" s%d"/>`),
		"wrong items":  head("ncc.html", `<meta name="dc:Date" content="x%d"/>`),
		"wrong names":  head("ncc.html", `<meta name="x%d:depth" content="1"/>`),
		"copies":       head("text.html", `<meta name="dc:identifier" content="%d"/>`),
		"open titles":  head("text.html", `<i><p%d:title><b><b></i>`),
		"files":        func(n int) *booktest.Book { return allDifferent(booktest.Daisy202Of(b, n/2)) },
		"huge value":   func(n int) *booktest.Book { return in("*", "Road", strings.Repeat("SkÃ¶ld & co, ", 10*n)) },
		"ampersands":   body("a & b &nothing; "),
		"nesting":      body(strings.Repeat("<i>", 100) + strings.Repeat("</i>", 100)),
		"broken tags":  body(`<br b="c 'd <br f='`),
		"legacy bytes": func(n int) *booktest.Book { return body("<p>点字 & 点字</p>")(n).Encode("*", "shift_jis") },
	} {
		for _, n := range []int{1900, 19_000} {
			b.Run(name+"/"+strconv.Itoa(n), func(b *testing.B) {
				dir := build(n).Folder()
				b.ReportAllocs()
				for b.Loop() {
					d := dt.Load(b, dir)
					dt.Set(b, d, "creator", "Poe")
					d.ApplySafeFixes()
					d.NewErrors()
					dt.Must(b, d.Prepare(draft.SaveOptions{}).Plan(b.Context()))
				}
			})
		}
	}
}
