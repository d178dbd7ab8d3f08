package check_test

import (
	"testing"

	"dtbmeta/internal/booktest"
	dt "dtbmeta/internal/booktest/drafttest"
	"dtbmeta/internal/msg"
	"dtbmeta/model/catalog"
)

func measureFixtures(t *testing.T) fixtures {
	two, three := func() *booktest.Book { return booktest.Daisy202(t) }, func() *booktest.Book { return booktest.Z2005(t) }
	lasting := func(end string) *booktest.Book { return three().Replace("part2.smil", "0:00:10.000", end) }
	return fixtures{
		"total-time-wrong": {
			passes(lasting("10.0009s")), gives(lasting("10.001s"), "error total-time-wrong [Use 0:00:20.001!]"),
			passes(two().Replace("part2.smil", "10.000s", "10.4s").Put("audio.mp3", booktest.MP3(11))), gives(ncc(t, "ncc:totalTime", "00:00:21"), "error total-time-wrong [Use 00:00:20!]"),
			gives(two().Replace("part?.smil", "10.000s", "10.4s").Put("audio.mp3", booktest.MP3(11)).Delete("master.smil").Set("ncc:files", "5"), "warning total-time-wrong [Use 00:00:21!]"),
			gives(ncc(t, "ncc:totalTime", "09:00:00").Delete("part2.smil"), "warning file-missing"),
			gives(ncc(t, "ncc:totalTime", "09:00:00").Delete("audio.mp3"), "error total-time-wrong [Use 00:00:20!]; warning file-missing"),
			passes(ncc(t, "ncc:totalTime", "09:00:00").Set("ncc:setInfo", "2 of 3")),
			gives(booktest.Volume(t, 2, 3).Unset("ncc:totalTime"), "error field-missing"),
			gives(booktest.Volume(t, 1, 2).Set("ncc:totalTime", "09:00:00"), "warning total-time-wrong [Use 00:00:40]").with(booktest.Volume(t, 2, 2)),
		},
		"smil-time-wrong": {
			passes(two().Replace("part1.smil", "00:00:10", "00:00:10.5")),
			gives(two().Replace("part1.smil", "00:00:10", "00:00:12.0"), "error smil-time-wrong [Put in the measured time!]"),
			gives(two().Replace("master.smil", "00:00:20", "00:00:10"), "warning smil-time-wrong [Put in the measured time!]"),
		},
		"smil-elapsed-wrong": {
			passes(three().Replace("part2.smil", `"00:00:10"`, `"10s"`)),
			gives(three().Replace("part2.smil", `"00:00:10"`, `"10.002s"`), "error smil-elapsed-wrong [Put in the measured time!]"),
			gives(three().Replace("*.smil", "dtb:totalElapsedTime", "x"), "error smil-elapsed-wrong [Put in the 2 measured times!]"),
		},
		"clip-invalid": {passes(lasting("npt=10000ms")), gives(lasting("0:10"), "error clip-invalid")},
		"count-wrong": {
			passes(two().Replace("ncc.html", ">1</a>", `><span class="page-normal">1</span></a>`)),
			gives(ncc(t, "ncc:tocItems", "2"), "error count-wrong [Use 3!]"), gives(ncc(t, "ncc:depth", "3"), "error count-wrong [Use 1!]"),
			gives(two().Replace("ncc.html", ">1</a>", ">7</a>"), "error count-wrong [Use 7!]"),
			gives(booktest.Volume(t, 1, 2).Set("ncc:pageNormal", "80"), "warning count-wrong [Use 1]"),
		},
		"ncx-count-wrong": {
			passes(booktest.Z2002(t).Replace("*.ncx", `"0"`, `"5"`)), gives(three().Replace("*.ncx", `depth" content="1`, `depth" content="2`), "error ncx-count-wrong [Use 1!]"),
			gives(three().Replace("*.ncx", "</ncx>", `<pageList><pageTarget type="normal" value="4" playOrder="2"><content src="part2.smil#p2"/></pageTarget></pageList></ncx>`),
				"error ncx-count-wrong [Use 1!]; error ncx-count-wrong [Use 4!]"),
			gives(three().Replace("*.ncx", "dtb:depth", "x"), "error ncx-count-wrong [Use 1!]"),
		},
		"size-wrong": {
			passes(ncc(t, "ncc:kByteSize", "47").Put("Thumbs.db", "")), gives(ncc(t, "ncc:files", "60"), "warning size-wrong [Use 6!]"),
			gives(ncc(t, "ncc:kByteSize", "900"), "warning size-wrong [Use 43!]"), gives(ncc(t, "ncc:files", "60").Delete("*.mp3"), "warning file-missing"),
		},
		"multimedia-type-wrong": {
			passes(ncc(t, "ncc:multimediaType", "audioPartText")),
			gives(opf(t, "dtb:multimediaType", "textNCX"), "error multimedia-type-wrong [Use audioFullText] [Use audioPartText] [Use audioNCX]"),
			gives(two().Replace("*.smil", "text.html", "ncc.html").Delete("text.html").Set("ncc:files", "5"), "error multimedia-type-wrong [Use audioNcc!]"),
		},
		"multimedia-content-wrong": {
			passes(opf(t, "dtb:multimediaContent", "text,audio")), gives(opf(t, "dtb:multimediaContent", "audio"), "warning multimedia-content-wrong [Use audio,text!]"),
			gives(opf(t, "dtb:multimediaContent", "audio,text,image"), "error multimedia-content-wrong [Use audio,text!]"),
		},
		"audio-format-wrong": {passes(opf(t, "dtb:audioFormat", "mp3")), gives(opf(t, "dtb:audioFormat", "WAV"), "warning audio-format-wrong [Use MP3!]")},
	}
}

func fileFixtures(t *testing.T) fixtures {
	in := func(file, old, text string) *booktest.Book { return booktest.Daisy202(t).Replace(file, old, text) }
	image := func(src string) *booktest.Book { return in("text.html", "</body>", `<img src="`+src+`"/></body>`) }
	return fixtures{
		"file-missing":    {passes(image("data:image/png;base64,AAAA")), gives(image("map.png"), "warning file-missing")},
		"file-case":       {passes(image("map.png").Put("map.png", "").Set("ncc:files", "7")), gives(in("part1.smil", "audio.mp3", "Audio.MP3"), "warning file-case")},
		"file-outside":    {passes(in("part1.smil", "audio.mp3", "a/../audio.mp3")), gives(image("../map.png"), "warning file-outside")},
		"file-unreadable": {passes(booktest.Daisy202(t).Put("text.html", `<html id="h1"><p id="h2"/></html>`)), gives(booktest.Daisy202(t).Put("text.html", ""), "error file-unreadable")},
		"xml-start":       {passes(in("*", "<?xml", "\uFEFF<?xml")), gives(in("*", "<?xml", "\n<?xml"), "error xml-start [Remove the stray characters!]")},
		"xml-ampersand": {
			passes(in("text.html", "Chapter 2", "&eacute;<!-- & -->")), gives(in("text.html", "Chapter 2", "A & B"), "error xml-ampersand [Write it correctly!]"),
			gives(in("part2.smil", "Chapter 2", "&eacute;"), "error xml-ampersand [Write it correctly!]"),
		},
		"xml-malformed": {
			passes(in("text.html", "</html>", "<!-- 1 < 2 --><![CDATA[<]]></html>\r\n")), gives(in("text.html", "Chapter 2", "<b>"), "error xml-malformed"),
			gives(ncc(t, "dc:subject", "1 < 2"), "error xml-malformed"), gives(in("part1.smil", "</smil>", "</smil>\x1A"), "error xml-malformed"),
		},
		"encoding-declaration": {
			passes(ncc(t, "ncc:charset", "UTF8")), gives(ncc(t, "ncc:charset", "windows-1252"), "warning encoding-declaration [Declare windows-1252!]"),
			gives(in("text.html", "Chapter 2", "\xC9t\xE9"), "error encoding-declaration [Declare windows-1252]"),
			gives(ncc(t, "dc:subject", "Café").Set("ncc:charset", "big5"), "warning encoding-declaration [Declare utf-8!]"),
		},
		"encoding-bytes": {
			passes(in("text.html", "Chapter 2", "\uFFFD")),
			gives(in("text.html", "Chapter 2", "\xE9").Replace("text.html", "<?xml", "\uFEFF<?xml"), "error encoding-bytes [Write it as “é”]"),
			gives(in("text.html", "Chapter 2", "It\x92s"), "error encoding-bytes [Write it as “’”]"),
		},
		"save-interrupted": {passes(booktest.Daisy202(t).Put(".other", "")), gives(booktest.Daisy202(t).Put(".dtbmeta-save", ""), "error save-interrupted")},
	}
}

func TestALongTimeIsWrittenAlikeInEveryLanguage(t *testing.T) {
	msg.Use("fr")
	t.Cleanup(func() { msg.Use("en") })
	for b, want := range map[*booktest.Book]string{
		booktest.Daisy202(t).Replace("part2.smil", "npt=10.000s", "npt=90174.5s").Replace("part2.smil", "dur", "x").Delete("*.mp3"): "25:03:05",
		booktest.Z2005(t).Replace("part2.smil", "0:00:10.000", "25:02:54.5").Replace("part2.smil", "dur", "x").Delete("*.mp3"):      "25:03:04.500",
	} {
		d := dt.Load(t, b.Folder())
		measured, _ := d.Measured(d.Schema().Field(catalog.TotalTime))
		d.ApplySafeFixes()
		dt.Equal(t, measured+" "+d.Value(catalog.TotalTime), want+" "+want)
	}
}
