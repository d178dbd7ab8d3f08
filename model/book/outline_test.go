package book_test

import (
	"fmt"
	"strings"
	"testing"

	"dtbmeta/internal/booktest"
	dt "dtbmeta/internal/booktest/drafttest"
	"dtbmeta/model/book"
)

func outlineOf(t *testing.T, path string) *book.Outline {
	t.Helper()
	d := dt.Load(t, path)
	o, err := d.Book().Outline(t.Context(), d.Contents())
	dt.Must(t, err)
	return o
}

// announced is a DAISY 2.02 book with a title page, a second level, and clips of two seconds within part2.smil.
func announced(t *testing.T) *booktest.Book {
	par := func(id, begin, end string) string {
		return `<par id="` + id + `"><text src="text.html#` + id + `" id="t` + id + `"/><audio src="audio.mp3" clip-begin="npt=` + begin + `s" clip-end="npt=` + end + `s"/></par>`
	}
	return booktest.Daisy202(t).
		Replace("part1.smil", "</seq>", par("by", "10", "12")+"</seq>").
		Replace("part2.smil", "</seq>", par("words", "12", "14")+par("two", "14", "16")+par("more", "16", "18")+par("sub", "18", "20")+"</seq>").
		Replace("ncc.html", "</body>", `<span class="page-normal"><a href="part2.smil#two">2</a></span><h2><a href="part2.smil#tsub">Salt &amp;
			<em>pans</em></a></h2></body>`).
		Replace("text.html", "Road</h1>", `Road</h1><p class="docauthor" id="by"><a href="part1.smil#by">Edda Marsh</a></p><p>Tern Press<br/>2019</p>`).
		Replace("text.html", "</body>", `<p id="words">From <ruby>塩<rt>しお</rt></ruby> <span class="page-normal" id="two">2</span>to sea.</p><h2><span id="sub">Pans</span></h2><p>Flat.</p></body>`)
}

func linesOf(t *testing.T) func(book.Passage, error) string {
	return func(p book.Passage, err error) string {
		dt.Must(t, err)
		return strings.Join(p.Lines, "|") + p.Note().String()
	}
}

func TestAnOutlineHasLevelsPagesTimesTextAndClips(t *testing.T) {
	lines := linesOf(t)
	for _, path := range []string{announced(t).Folder(), announced(t).Zip()} {
		o := outlineOf(t, path)
		dt.Equal(t, o.Headings, "[The Salt Road (level 1, 0:00:00) Chapter 2 (level 1, page 1, 0:00:12) Salt & pans (level 2, page 2, 0:00:28)]")
		dt.Equal(t, []any{o.Title, o.Author, o.Headings[2].Clips}, "[{The Salt Road [{audio.mp3 0s 10s}]} {Edda Marsh [{audio.mp3 10s 12s}]} [{audio.mp3 18s 20s}]]")
		dt.Equal(t, lines(o.Opening()), "The Salt Road|Edda Marsh|Tern Press|2019|Chapter 2|From 塩 to sea.|Pans|Flat.")
		dt.Equal(t, lines(o.Section(o.Headings[1])), "Chapter 2|From 塩 to sea.")
		dt.Equal(t, lines(o.Section(o.Headings[2])), "Pans|Flat.")
	}
}

func TestTheAuthorIsKnownByAMarkOrByName(t *testing.T) {
	unmarked := func() *booktest.Book { return announced(t).Replace("text.html", ` class="docauthor"`, "") }
	for b, want := range map[*booktest.Book]string{
		announced(t).Set("dc:creator", "Another"):                      "{Edda Marsh [{audio.mp3 10s 12s}]}",
		unmarked().Replace("text.html", "Edda Marsh", "by EDDA MARSH"): "{by EDDA MARSH [{audio.mp3 10s 12s}]}",
		unmarked().Set("dc:creator", "Another"):                        "{ []}",
	} {
		dt.Equal(t, outlineOf(t, b.Folder()).Author, want)
	}
}

func TestEveryStandardHasAnOutline(t *testing.T) {
	const page = `<navLabel><text>iv</text></navLabel><content src="part1.smil#p1"/>`
	nested := func(b *booktest.Book) *booktest.Book {
		return b.Replace("*.ncx", `#p1" /></navPoint>`, `#p1" />`).Replace("*.ncx", "</navMap>", "</navPoint></navMap>").
			Replace("*.ncx", "</text></docAuthor>", `</text><audio src="audio.mp3" clipBegin="1s" clipEnd="2s"/></docAuthor>`)
	}
	for _, b := range []*booktest.Book{
		nested(booktest.Z2005(t)).Replace("*.ncx", "</ncx>", `<pageList><pageTarget type="front">`+page+"</pageTarget></pageList></ncx>"),
		nested(booktest.Z2002(t)).Replace("*.ncx", "</ncx>", `<navList class="pagenum"><navTarget>`+page+`</navTarget></navList>`+
			`<navList class="note"><navTarget><navLabel><text>*</text></navLabel><content src="part2.smil#p2"/></navTarget></navList></ncx>`),
	} {
		o := outlineOf(t, b.Folder())
		dt.Equal(t, o.Headings, "[Chapter 1 (level 1, page iv, 0:00:00) Chapter 2 (level 2, page iv, 0:00:10)]")
		dt.Equal(t, o.Author, "{Marsh, Edda [{audio.mp3 1s 2s}]}")
		dt.Equal(t, linesOf(t)(o.Section(o.Headings[0])), "Chapter 1|Words.")
	}
	o := outlineOf(t, booktest.NIMAS(t).Replace("text.xml", `<h1 id="h2">`, "<pagenum>7</pagenum><h1>").Folder())
	dt.Equal(t, []any{o.Title, o.Headings}, "[{The Salt Road []} [Chapter 1 (level 1) Chapter 2 (level 1, page 7)]]")
	dt.Equal(t, linesOf(t)(o.Section(o.Headings[1])), "Chapter 2|Words.")
	dt.Equal(t, len(outlineOf(t, booktest.Daisy20(t).Replace("ncc.html", "</h1>", "").Folder()).Headings), "2")
}

func TestAnOutlineGivesWhatIsLeftOfABook(t *testing.T) {
	o := outlineOf(t, booktest.Daisy202(t).Delete("part1.smil").Delete("audio.mp3").Delete("text.html").Folder())
	dt.Equal(t, o.Headings, "[The Salt Road (level 1) Chapter 2 (level 1, page 1, 0:00:10)]")
	dt.Refused(t, dt.Load(t, booktest.Daisy202(t).Folder()).Book().Play(t.Context(), o.Headings[1].Clips...), "missing")
	dt.Equal(t, linesOf(t)(o.Section(o.Headings[1])), "Chapter 2The book has no text here.")
}

func TestInAnAudioBookAHeadingIsTheFirstPhraseOfItsSection(t *testing.T) {
	more := `<audio src="audio.mp3" clip-begin="npt=10s" clip-end="npt=15s"/></par>`
	o := outlineOf(t, booktest.Daisy202(t).Delete("text.html").Replace("*.smil", "text.html", "ncc.html").Replace("*.smil", "</par>", more).Folder())
	dt.Equal(t, []int{len(o.Title.Clips), len(o.Headings[1].Clips)}, "[2 1]")
}

func TestALongTextIsCutShort(t *testing.T) {
	o := outlineOf(t, booktest.Daisy202(t).Replace("text.html", "</body>", strings.Repeat("<p>Salt.</p>", 300)+"</body>").Folder())
	p, err := o.Section(o.Headings[1])
	dt.Equal(t, []any{len(p.Lines), p.More, err}, "[200 true <nil>]")
}

func TestABookWithNoLanguageIsOfferedThatOfItsText(t *testing.T) {
	for want, text := range map[string]string{
		"sv": "Vägen till havet gick genom skogen, och där bar kvinnorna salt på ryggen varje höst. De hade inte mycket att äta, men de sjöng när de gick och kom alltid fram före vintern.",
		"fi": "Tie merelle kulki metsän läpi, ja naiset kantoivat joka syksy suolaa selässään. Heillä ei ollut paljon syötävää, mutta he lauloivat kävellessään ja tulivat aina perille ennen talvea.",
		"zh": "通往大海的路穿过森林,每年秋天妇女们都背着盐走过这里。她们没有多少吃的,但是一边走一边唱歌,总是在冬天以前到达。",
		"ja": "海へ続く道は森を抜けていて、女たちは毎年秋になると塩を背負って歩いた。食べるものは少なかったが、歌いながら冬の前には必ず着いた。",
		"ru": "Дорога к морю шла через лес, и каждую осень женщины носили по ней соль на спине. Еды у них было немного, но они пели на ходу и всегда приходили до наступления зимы, потому что это было очень важно.",
	} {
		for _, b := range []*booktest.Book{
			booktest.Daisy202(t).Unset("dc:language").Replace("text.html", "</body>", "<p>"+text+"</p></body>"),
			booktest.Z2005(t).Unset("dc:Language").Replace("text.xml", "Words.", text),
		} {
			dt.Equal(t, dt.Summary(dt.Load(t, b.Folder()).Findings()[0]), fmt.Sprintf("error field-missing [Use %s]", want))
		}
	}
}
