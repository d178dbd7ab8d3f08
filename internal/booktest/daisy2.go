package booktest

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"testing"
)

// partSeconds is how long each SMIL file plays.
const partSeconds = 10

var partAudio = MP3(partSeconds)

const declaration = `<?xml version="1.0" encoding="utf-8"?>` + "\n"

const xhtmlStart = declaration + `<!DOCTYPE html PUBLIC "-//W3C//DTD XHTML 1.0 Transitional//EN" "http://www.w3.org/TR/xhtml1/DTD/xhtml1-transitional.dtd">
<html xmlns="http://www.w3.org/1999/xhtml" xml:lang="en">
<head>
  <title>` + Title + `</title>
  <meta http-equiv="Content-type" content="text/html; charset=utf-8" />
`

const smil1Start = declaration + `<!DOCTYPE smil PUBLIC "-//W3C//DTD SMIL 1.0//EN" "http://www.w3.org/TR/REC-smil/SMIL10.dtd">
<smil>
<head>
`

// metas writes one meta a line from pairs of name and value.
func metas(indent string, pairs ...string) string {
	var out strings.Builder
	for i := 0; i < len(pairs); i += 2 {
		out.WriteString(indent + `<meta name="` + pairs[i] + `" content="` + pairs[i+1] + `" />` + "\n")
	}
	return out.String()
}

func clock(parts int) string {
	s := parts * partSeconds
	return fmt.Sprintf("%02d:%02d:%02d", s/3600, s/60%60, s%60)
}

func heading(part int) string {
	if part == 1 {
		return Title
	}
	return "Chapter " + strconv.Itoa(part)
}

// Daisy202 is a book of 20 seconds in ncc.html, master.smil, part1.smil, part2.smil, text.html and audio.mp3.
func Daisy202(t testing.TB) *Book { return Daisy202Of(t, 2) }

// Daisy202Of is Daisy202 with any number of SMIL files, of ten seconds and one heading each. It has one page.
func Daisy202Of(t testing.TB, parts int) *Book {
	b := &Book{"ncc.html", map[string]string{"audio.mp3": partAudio}, t}
	copies := metas("  ", "dc:title", Title, "dc:identifier", UID)
	var entries, text, refs strings.Builder
	for n := 1; n <= parts; n++ {
		class := ""
		if n == 1 {
			class = ` class="title"`
		}
		fmt.Fprintf(&entries, "  <h1%s id=\"h%d\"><a href=\"part%[2]d.smil#p%[2]d\">%s</a></h1>\n", class, n, heading(n))
		fmt.Fprintf(&text, "  <h1%s id=\"h%d\">%s</h1>\n", class, n, heading(n))
		fmt.Fprintf(&refs, "  <ref src=\"part%d.smil\" id=\"r%[1]d\" />\n", n)
		b.Put(fmt.Sprintf("part%d.smil", n), smil1Start+copies+metas("  ",
			"dc:format", "Daisy 2.02", "title", heading(n), "ncc:timeInThisSmil", clock(1), "ncc:totalElapsedTime", clock(n-1),
		)+fmt.Sprintf(`</head>
<body>
  <seq dur="10s">
    <par id="p%d" endsync="last">
      <text src="text.html#h%[1]d" />
      <audio src="audio.mp3" clip-begin="npt=0.000s" clip-end="npt=10.000s" />
    </par>
  </seq>
</body>
</smil>
`, n))
	}
	fmt.Fprintf(&entries, "  <span class=\"page-normal\" id=\"page1\"><a href=\"part%d.smil#p%[1]d\">1</a></span>\n", parts)
	b.Put("master.smil", smil1Start+copies+metas("  ", "dc:format", "Daisy 2.02", "ncc:timeInThisSmil", clock(parts))+
		"</head>\n<body>\n"+refs.String()+"</body>\n</smil>\n")
	b.Put("text.html", xhtmlStart+copies+"</head>\n<body>\n"+text.String()+"</body>\n</html>\n")
	return b.Put("ncc.html", xhtmlStart+metas("  ",
		"dc:title", Title, "dc:creator", Creator, "dc:identifier", UID, "dc:publisher", "Harbour Library",
		"dc:date", "2021-03-15", "dc:language", "en", "dc:subject", "Travel", "dc:source", "978-0-306-40615-7", "dc:format", "Daisy 2.02",
		"ncc:sourcePublisher", "Tern Press", "ncc:sourceDate", "2019", "ncc:sourceEdition", "1st edition", "ncc:narrator", "Reed, Tom",
		"ncc:multimediaType", "audioFullText", "ncc:totalTime", clock(parts), "ncc:charset", "utf-8",
		"ncc:tocItems", strconv.Itoa(parts+1), "ncc:depth", "1", "ncc:pageFront", "0", "ncc:pageNormal", "1", "ncc:pageSpecial", "0",
		"ncc:maxPageNormal", "1", "ncc:setInfo", "1 of 1", "ncc:files", strconv.Itoa(parts+4),
	)+"</head>\n<body>\n"+entries.String()+"</body>\n</html>\n")
}

// Volume is Daisy202 as one volume of a set. It states the total time of the whole set.
func Volume(t testing.TB, number, of int) *Book {
	return Daisy202(t).Set("ncc:setInfo", fmt.Sprintf("%d of %d", number, of)).Set("ncc:totalTime", clock(2*of))
}

// Daisy20 is Daisy202 with an NCC in the HTML of DAISY 2.0: <META NAME=DC.title CONTENT="…">.
// Its old names and format are warnings. Set, Add and Unset do not work on it.
func Daisy20(t testing.TB) *Book {
	b := Daisy202(t).Replace("*", "Daisy 2.02", "Daisy 2.0")
	_, head, _ := strings.Cut(b.Files[b.Entry], "<head>")
	head = regexp.MustCompile(`<meta name="(.*?)" content=(".*?") />`).ReplaceAllString(head, "<META NAME=$1 CONTENT=$2>")
	return b.Put(b.Entry, "<HTML>\n<HEAD>"+strings.NewReplacer(
		"dc:identifier", "ncc:identifier", "dc:format", "ncc:format", "dc:", "DC.", "ncc:pageNormal", "ncc:page-normal",
		" />", ">", "</head>", "</HEAD>", "</html>", "</HTML>",
	).Replace(head))
}
