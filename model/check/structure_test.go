package check_test

import (
	"regexp"
	"testing"

	"dtbmeta/internal/booktest"
)

func init() { declare(structureFixtures) }

// without removes the lines of a file that match a pattern.
func without(b *booktest.Book, file, pattern string) *booktest.Book {
	return b.Put(file, regexp.MustCompile(`(?m)^.*(?:`+pattern+`).*\n`).ReplaceAllString(b.Files[file], ""))
}

// plain is a book of DAISY 2.02 in three parts, with no master.smil.
func plain(t *testing.T) *booktest.Book {
	return booktest.Daisy202Of(t, 3).Delete("master.smil").Set("ncc:files", "6")
}

// paged gives a book of DAISY 2.02 a second page after its first.
func paged(t *testing.T, class, label string) *booktest.Book {
	page := `<span class="page-` + class + `" id="page2"><a href="part2.smil#p2">` + label + "</a></span></body>"
	return booktest.Daisy202(t).Replace("ncc.html", "</body>", page).Set("ncc:tocItems", "4")
}

func structureFixtures(t *testing.T) fixtures {
	two := func(file, old, text string) *booktest.Book { return booktest.Daisy202(t).Replace(file, old, text) }
	three := func(file, old, text string) *booktest.Book { return booktest.Z2005(t).Replace(file, old, text) }
	swapped := func(b *booktest.Book, file, one, other string) *booktest.Book {
		return b.Replace(file, one, "\x00").Replace(file, other, one).Replace(file, "\x00", other)
	}
	normal := func(label string) *booktest.Book { return paged(t, "normal", label).Set("ncc:pageNormal", "2") }
	front := func(label string) *booktest.Book { return paged(t, "front", label).Set("ncc:pageFront", "1") }
	return fixtures{
		"link-broken": {
			passes(two("ncc.html", "#p1", "#p%31")), passes(two("ncc.html", "#p1", "")),
			passes(two("text.html", "</body>", `<a name="h1"/><a href="#h2"/><a href="http://example.org/#x"/><a href="#"/></body>`)),
			gives(two("ncc.html", "#p1", "#p2"), "error link-broken"), gives(two("*.smil", "#h", "#H"), "error link-broken"),
			gives(three("*.ncx", "#p2", "#p1"), "error link-broken"), gives(three("text.xml", `id="h2"`, `id="h2" smilref="part2.smil#x"`), "warning link-broken"),
			gives(two("text.html", "</body>", `<a href="#note"/></body>`), "warning link-broken"),
			gives(two("part1.smil", "<seq ", `<seq id="all" `).Replace("ncc.html", "#p1", "#all"), "error link-broken"),
			gives(two("ncc.html", `<a href="part2.smil#p2">1</a>`, "1"), "error link-broken"),
			passes(booktest.Volume(t, 1, 2).Replace("ncc.html", `"part2.smil#p2"`, `"part2.smil#x" rel="2 of 2"`).Replace("text.html", "</body>", `<a href="part9.smil#x"/></body>`)),
		},
		"id-repeated": {
			passes(two("part2.smil", "<text ", `<text id="p1" `)), gives(two("part?.smil", "<text ", `<text id="t" /><text id="t" `), "error id-repeated"),
			gives(three("*.opf", `id="text"`, `id="ncx"`).Replace("*.opf", `id="audio"`, `id="text"`), "error id-repeated"),
		},
		"smil-unplayed": {
			passes(plain(t).Put("old.smil", plain(t).Files["part2.smil"]).Put("old.mp3", "")),
			gives(plain(t).Put("old.smil", plain(t).Files["part2.smil"]).Set("ncc:totalTime", "00:00:40"), "error total-time-wrong [Use 00:00:30!]"),
			passes(plain(t).Put("other.smil", booktest.Daisy202Of(t, 4).Replace("part4.smil", booktest.UID, "other").Files["part4.smil"])),
			gives(without(booktest.Daisy202Of(t, 3), "ncc.html", `id="h2"`).Set("ncc:totalTime", "20").Set("ncc:tocItems", "3").
				Replace("master.smil", ":30", ":20").Replace("part3.smil", ":20", ":10"), "error smil-unplayed"),
			gives(without(plain(t), "ncc.html", `id="h2"`).Set("ncc:totalTime", "20").Set("ncc:tocItems", "3").Replace("part3.smil", ":20", ":10"), "warning smil-unplayed"),
			gives(without(booktest.Z2005(t), "package.opf", `idref="s2"`),
				"error total-time-wrong [Use 0:00:10.000, and give up 00:00:20, which may be right (SMIL file never played)]; error smil-unplayed"),
		},
		"file-unlisted": {
			passes(booktest.Z2005(t).Put("cover.png", "")), gives(without(booktest.Z2005(t), "package.opf", `id="audio"|id="text"`), "error file-unlisted"),
			gives(booktest.Z2005(t).Put("words.res", "<resources/>"), "error file-unlisted"),
			gives(without(booktest.Z2005(t), "package.opf", `id="ncx"`), "error file-unlisted"),
			gives(without(booktest.Z2005(t), "package.opf", `id="ncx"`).Delete("*.ncx"), "error file-unlisted"),
		},
		"spine-invalid": {
			passes(booktest.NIMAS(t)), gives(three("*.opf", "</spine>", `<itemref idref="s3"/></spine>`), "error spine-invalid"),
			gives(three("*.opf", "</spine>", `<itemref idref="s1"/><itemref idref="text"/></spine>`), "error spine-invalid; error spine-invalid"),
		},
		"media-type-wrong": {
			passes(three("*.opf", "audio/mpeg", "Audio/MPEG")), gives(three("*.opf", "audio/mpeg", "application/octet-stream"), "error media-type-wrong"),
			gives(three("*.opf", "application/x-dtbook+xml", "text/xml"), "warning media-type-wrong"),
		},
		"master-differs": {
			passes(plain(t)), gives(without(booktest.Daisy202(t), "master.smil", "r2"), "warning master-differs"),
			gives(swapped(booktest.Daisy202(t), "master.smil", "part1", "part2"), "warning master-differs"),
			gives(two("master.smil", "</body>", `<ref src="stub.smil"/></body>`).Put("stub.smil", `<smil><body><text src="text.html#x"/></body></smil>`).
				Set("ncc:files", "7").Set("ncc:tocItems", "9"), "error count-wrong [Use 3!]; hint master-differs"),
		},
		"order-differs": {
			passes(plain(t)), gives(plain(t).Replace("ncc.html", `part3.smil#p3">Chapter`, `part1.smil#p1">Chapter`), "warning order-differs"),
			gives(swapped(plain(t), "ncc.html", `part2.smil#p2">Chapter`, `part3.smil#p3">Chapter`),
				"error smil-elapsed-wrong [Put in the 2 measured times, and give up 00:00:20, which may be right (Reading order in doubt)]; warning order-differs"),
		},
		"play-order-wrong": {
			passes(booktest.Z2002(t).Replace("*.ncx", "playOrder", "value")), gives(three("*.ncx", "playOrder", "value"), "error play-order-wrong"),
			passes(three("*.ncx", "</ncx>", `<navList><navTarget playOrder="2"><content src="part2.smil#p2"/></navTarget></navList></ncx>`)),
			gives(three("*.ncx", `playOrder="2"`, `playOrder="3"`), "error play-order-wrong"), gives(three("*.ncx", `playOrder="2"`, `playOrder="1"`), "error play-order-wrong"),
			gives(swapped(booktest.Z2005(t), "navigation.ncx", `playOrder="1"`, `playOrder="2"`), "warning play-order-wrong"),
		},
		"title-heading-missing": {
			passes(two("ncc.html", `class="title"`, `class="title main"`)), gives(two("ncc.html", ` class="title"`, ""), "error title-heading-missing"),
		},
		"heading-skipped": {
			passes(two("ncc.html", `h1 id="h2"`, `h2 id="h2"`).Replace("ncc.html", "2</a></h1>", "2</a></h2>").Set("ncc:depth", "2")),
			gives(two("ncc.html", `h1 id="h2"`, `h3 id="h2"`).Replace("ncc.html", "2</a></h1>", "2</a></h3>").Set("ncc:depth", "3"), "error heading-skipped"),
		},
		"page-label-invalid": {
			passes(front("XIV")), gives(front("Cover"), "warning page-label-invalid"), gives(normal("2a"), "error page-label-invalid"),
		},
		"page-order": {passes(normal(" 7 ").Set("ncc:maxPageNormal", "7")), gives(normal("1"), "warning page-order")},
		"clip-empty": {
			passes(three("part1.smil", "0:00:00.000", "0s")),
			gives(three("part1.smil", "</par>", `<audio src="audio.mp3" clipBegin="3s" clipEnd="3s"/></par>`), "warning clip-empty"),
		},
		"clip-invalid": {
			passes(booktest.Z2002(t).Replace("part1.smil", `clipBegin="0:00:00.000" `, "")),
			passes(booktest.Z2002(t).Replace("part1.smil", ` clipBegin="0:00:00.000" clipEnd="0:00:10.000"`, "")),
			gives(booktest.Z2002(t).Replace("part1.smil", `clipBegin="0:00:00.000" `, "").Set("dtb:totalTime", "5s"), "error total-time-wrong [Use 0:00:20.000!]"),
			gives(three("part1.smil", `clipBegin="0:00:00.000" `, ""), "error clip-invalid"),
		},
		"dur-wrong":   {passes(two("part1.smil", `dur="10s"`, `dur="10.5s"`)), gives(three("part?.smil", `dur="0:00:10"`, `dur="9s"`), "warning dur-wrong")},
		"audio-empty": {passes(plain(t).Put("old.mp3", "")), gives(plain(t).Put("audio.mp3", ""), "error audio-empty")},
		"part-lost": {
			gives(plain(t).Put("text.html", `<html><body><p id="h1"/><p id="h2"/><p id="h3"/></body></html>`).
				Set("ncc:pageNormal", "50").Set("ncc:tocItems", "50").Set("ncc:depth", "4"),
				"error count-wrong [Use 4!]; error count-wrong [Use 1!]; error count-wrong [Use 1!]"),
			gives(plain(t).Set("ncc:pageNormal", "3").Set("ncc:maxPageNormal", "3").Set("ncc:tocItems", "9"),
				"error count-wrong [Use 4!]; error count-wrong [Use 1!]; error count-wrong [Use 1!]"),
			gives(three("*.ncx", `Count" content="0`, `Count" content="1`).Replace("text.xml", "</bodymatter>", "<pagenum>1</pagenum></bodymatter>"),
				"error ncx-count-wrong [Use 0, and give up 1, which may be right (Part of the book may be lost)]; warning part-lost"),
			gives(plain(t).Set("ncc:totalTime", "00:00:40").Set("ncc:tocItems", "5"), "error total-time-wrong [Use 00:00:30!]; error count-wrong [Use 4!]"),
			gives(plain(t).Replace("part2.smil", `Time" content="00:00:10`, `Time" content="00:00:15`), "error smil-elapsed-wrong [Put in the measured time!]"),
			gives(without(plain(t).Delete("part2.smil"), "ncc.html", `id="h2"`).Set("ncc:tocItems", "3").Set("ncc:files", "5").Replace("part3.smil", "ncc:totalElapsedTime", "x"),
				"error total-time-wrong [Use 00:00:20, and give up 00:00:30, which may be right (Part of the book may be lost)]; warning part-lost"),
			gives(without(booktest.Daisy202(t), "ncc.html", `id="h2"`),
				"error count-wrong [Use 2, and give up 3, which may be right (Part of the book may be lost)]; warning part-lost"),
		},
	}
}
