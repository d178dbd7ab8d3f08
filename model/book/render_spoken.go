package book

import (
	"bytes"
	"cmp"
	"slices"

	"dtbmeta/internal/loose"
	"dtbmeta/model/catalog"
	"dtbmeta/model/internal/markup"
	"dtbmeta/model/internal/structure"
)

// SpeaksTitle tells a SpokenTitle that is the book's title from a first heading such
// as "Contents", and from the heading of one content document among several.
func (b *Book) SpeaksTitle(d *Document, spot int) bool {
	first := slices.IndexFunc(b.parsed.entries, func(e parsedEntry) bool { return e.Kind == structure.Heading })
	marked := first >= 0 && b.parsed.entries[first].Title
	if d.Role == NCC && marked || d.Role != NCC && d.Role != Content {
		return true
	}
	text := loose.Fold(cmp.Or(d.original, d).Spots[spot].Value)
	return text == loose.Fold(b.first(catalog.Title)) ||
		marked && slices.ContainsFunc(b.Main.Spots, func(s Spot) bool { return s.Kind == SpokenTitle && loose.Fold(s.Value) == text })
}

// setSpoken keeps the elements inside, since SMIL files point at them: the first run of text gets the words, and the rest go.
func (w *writer) setSpoken(s Spot, value string) {
	var runs []markup.Span
	outer := w.tagAt(s.whole.Start).Token
	holder := outer // of the words, if there are none yet
	for scan := markup.NewScanner(w.src[:s.inner.End], s.inner.Start); scan.Next(); {
		switch {
		case scan.Kind == markup.CData, scan.Kind == markup.Text && (len(runs) > 0 || !markup.Blank(scan.Of(w.src))):
			runs = append(runs, scan.Span)
		case scan.Kind != markup.StartTag:
		case scan.Is("text"), scan.Is("a") && w.doc.Role == NCC, !scan.Empty && (scan.Is("a") || scan.Is("span") || scan.Is("sent")):
			holder = scan.Token
		}
	}
	for len(runs) > 0 && markup.Blank(runs[len(runs)-1].Of(w.src)) {
		runs = runs[:len(runs)-1]
	}
	words := markup.EscapeText(value, w.lineEnd)
	if len(runs) > 0 {
		first := runs[0].Of(w.src)
		runs[0].Start += len(first) - len(bytes.TrimLeft(first, " \t\r\n"))
		if len(runs) == 1 {
			runs[0].End -= len(first) - len(bytes.TrimRight(first, " \t\r\n"))
		}
		w.splice(runs[0], words)
		for _, run := range runs[1:] {
			w.splice(run, "")
		}
		return
	}
	name := holder.Name.Of(w.src)
	// The DTDs of the NCX and distInfo want the words in a text element, before any audio.
	if holder == outer && (w.doc.Role == NCX || w.doc.Role == DistInfo) {
		text := string(name[:bytes.IndexByte(name, ':')+1]) + "text"
		words = "<" + text + ">" + words + "</" + text + ">"
	}
	if holder.Empty {
		w.splice(markup.Span{Start: holder.End - len("/>"), End: holder.End}, ">"+words+"</"+string(name)+">")
	} else {
		w.splice(markup.At(holder.End), words)
	}
}
