package book

import (
	"bytes"
	"slices"
	"strings"

	"dtbmeta/model/catalog"
	"dtbmeta/model/internal/charset"
	"dtbmeta/model/internal/markup"
)

func (p *parser) meta() {
	s := p.scan
	spot := Spot{Kind: MetaSpot, whole: s.Span}
	if !s.Empty {
		spot.whole.End = p.endTagAfter(s.End, "meta")
	}
	if _, named := s.Attr("name"); named {
		spot.Name, spot.Value = s.Value("name"), s.Value("content")
		spot.attrs = p.itemAttrs("name", "content")
		p.add(spot)
	} else if label, ok := charset.LabelAfter(p.src, s.Span, "charset"); ok {
		spot.Kind, spot.Value, spot.inner = HTTPLabel, string(label.Of(p.src)), label
		p.add(spot)
	}
}

// endTagAfter returns the end of an end tag that follows an offset after white space at most, or else the offset.
func (p *parser) endTagAfter(offset int, name string) int {
	s := markup.NewScanner(p.src, offset)
	if s.Next() && s.Kind == markup.Text && markup.Blank(s.Of(p.src)) {
		s.Next()
	}
	if s.Kind == markup.EndTag && s.Is(name) {
		return s.End
	}
	return offset
}

// itemAttrs returns the attributes of an item of the NCC or package, but for those named.
func (p *parser) itemAttrs(except ...string) []Attribute {
	if p.doc.Role != NCC && p.doc.Role != Package || len(p.scan.Attrs) == 0 {
		return nil
	}
	var attrs []Attribute
	for _, a := range p.scan.Attrs {
		name := catalog.Attr(strings.ToLower(string(a.Name.Of(p.src))))
		repeated := slices.ContainsFunc(attrs, func(other Attribute) bool { return other.Name == name })
		if !repeated && !slices.Contains(except, string(name)) && !strings.HasPrefix(string(name), "xmlns") {
			attrs = append(attrs, Attribute{name, markup.Unescape(a.Value.Of(p.src))})
		}
	}
	return attrs
}

// element notes the element that starts here as a spot whose value is its text.
func (p *parser) element(kind SpotKind) {
	s := p.scan
	spot := Spot{Kind: kind, whole: s.Span, inner: markup.At(s.End)}
	if kind == ElementSpot {
		spot.Name, spot.attrs = string(s.Name.Of(p.src)), p.itemAttrs()
	}
	if !s.Empty {
		spot.Value, spot.inner.End, spot.whole.End = readContent(p.src, s.Name.Of(p.src), s.End)
	}
	if kind == SpokenTitle || kind == SpokenAuthor {
		spot.Value = catalog.OneLine(spot.Value)
	} else if i := bytes.IndexByte(spot.inner.Of(p.src), '<'); i >= 0 && spot.inner.End == spot.whole.End {
		// The markup after an element that is never closed is not its value, and must outlast an edit.
		spot.Value, spot.inner.End, spot.whole.End = readContent(p.src[:s.End+i], s.Name.Of(p.src), s.End)
	}
	p.add(spot)
}

// readContent returns the text of the element whose content starts at an offset,
// and where its content and its end tag end. An element that is never closed
// ends where the next item starts or its parent ends.
func readContent(src, name []byte, start int) (value string, innerEnd, end int) {
	var text strings.Builder
	depth, stop := 0, len(src)
	local := name[bytes.IndexByte(name, ':')+1:]
scan:
	for s := markup.NewScanner(src, start); s.Next(); {
		same := bytes.EqualFold(s.Name.Of(src), name)
		switch {
		case s.Kind == markup.Text:
			text.WriteString(markup.Unescape(s.Of(src)))
		case s.Kind == markup.CData && s.Flaw == markup.Sound:
			text.WriteString(strings.ReplaceAll(string(src[s.Start+len("<![CDATA["):s.End-len("]]>")]), "\r\n", "\n"))
		case s.Kind == markup.EndTag && same:
			return text.String(), s.Start, s.End
		case s.Kind == markup.EndTag && depth == 0,
			s.Kind == markup.StartTag && (bytes.EqualFold(s.Local(), local) || s.Is("meta") || s.Is("body") || isDC(s.Name.Of(src))):
			stop = s.Start
			break scan
		case s.Kind == markup.EndTag:
			depth--
		case s.Kind == markup.StartTag && s.Is("br"):
			text.WriteByte(' ')
		case s.Kind == markup.StartTag && !s.Empty:
			depth++
		}
	}
	stop = start + len(bytes.TrimRight(src[start:stop], " \t\r\n"))
	return strings.TrimRight(text.String(), " \t\n"), stop, stop
}

func isDC(name []byte) bool {
	return len(name) > 3 && name[0]|0x20 == 'd' && name[1]|0x20 == 'c' && name[2] == ':'
}
