package book

import (
	"bytes"
	"strconv"
	"strings"

	"dtbmeta/model/internal/markup"
)

// strayStart returns what stands, against the rules of XML, before the start of
// the file's markup. It is removable when it is white space and a few stray bytes.
func (p *parser) strayStart() (stray markup.Span, removable bool) {
	const fewBytes = 8
	if !p.doc.XML {
		return markup.Span{}, false
	}
	stray.End = p.declaration.Start
	if p.declaration.End == 0 {
		if stray.End = bytes.IndexByte(p.src, '<'); stray.End < 0 || markup.Blank(stray.Of(p.src)) {
			return markup.Span{}, false
		}
	}
	junk := bytes.TrimSpace(stray.Of(p.src))
	return stray, stray.End > 0 && len(junk) <= fewBytes && bytes.IndexByte(junk, '<') < 0
}

// ampersandSplices returns up to limit splices that escape each bare &, and
// write as a number each entity that the file uses without defining it.
func (p *parser) ampersandSplices(limit int) []markup.Splice {
	if !p.doc.XML || len(p.mendAmpersands(nil, markup.Span{End: len(p.src)}, 1)) == 0 {
		return nil
	}
	// Only now is it worth telling text and tags from comments and scripts.
	var splices []markup.Splice
	for s := markup.NewScanner(p.src, 0); s.Next() && len(splices) < limit; {
		if s.Kind == markup.Text || s.Kind == markup.StartTag {
			splices = p.mendAmpersands(splices, s.Span, limit)
		}
		p.skipScript(s)
	}
	return splices
}

func (p *parser) mendAmpersands(splices []markup.Splice, within markup.Span, limit int) []markup.Splice {
	for at := within.Start; len(splices) < limit; at++ {
		i := bytes.IndexByte(p.src[at:within.End], '&')
		if i < 0 {
			break
		}
		at += i
		reference := p.src[at : at+markup.Reference(p.src[at:within.End])]
		if len(reference) > 0 && (markup.Predefined(reference) || bytes.Contains(p.doctype[:min(len(p.doctype), 1024)], []byte("["))) {
			continue
		}
		meaning, known := markup.Resolve(reference)
		// Only the DTDs of XHTML and of packages bring the entities of HTML.
		defined := p.doctype != nil && (p.isHTML() || p.doc.Role == Package)
		switch {
		case len(reference) == 0 || !known:
			splices = append(splices, markup.Splice{Span: markup.At(at + 1), Text: "amp;"})
		case !defined:
			splices = append(splices, markup.Splice{Span: markup.Span{Start: at, End: at + len(reference)}, Text: numeric(meaning)})
		}
	}
	return splices
}

func numeric(text string) string {
	var out strings.Builder
	for _, r := range text {
		out.WriteString("&#" + strconv.Itoa(int(r)) + ";")
	}
	return out.String()
}
