package book

import (
	"bytes"
	"errors"
	"slices"
	"strings"

	"dtbmeta/model/internal/charset"
	"dtbmeta/model/internal/markup"
)

// errNoPlace is returned when a file is too damaged to show where something new belongs.
var errNoPlace = errors.New("no place for a new item")

// writer gathers the splices that turn one file into what is wanted.
type writer struct {
	*parser
	lineEnd string
	splices []markup.Splice
	// head is new markup that has no neighbour to stand beside. It goes in all at once, as the head may have to be made.
	head []string
	// movedUnreadable is set when markup with U+FFFD in it has been moved.
	movedUnreadable bool
}

// wanted is a spot as it should be.
type wanted struct {
	Spot
	dropped bool
}

func (w *writer) splice(span markup.Span, text string) {
	w.splices = append(w.splices, markup.Splice{Span: span, Text: text})
}

// tagAt returns a scanner that stands on the tag at an offset.
func (w *writer) tagAt(offset int) *markup.Scanner {
	s := markup.NewScanner(w.src, offset)
	s.Next()
	return s
}

func (w *writer) lead(offset int) string { return string(markup.Lead(w.src, offset).Of(w.src)) }

// spots writes the spots that are not items of the NCC or package. Those beyond the file's own are new.
func (w *writer) spots(all []wanted) error {
	var metas []Item
	for i, want := range all {
		switch {
		case i >= len(w.doc.Spots) && want.dropped:
		case i >= len(w.doc.Spots) && want.Kind == MetaSpot:
			metas = append(metas, Item{Name: want.Name, Value: want.Value})
		case i >= len(w.doc.Spots):
			w.head = slices.Insert(w.head, 0, "<title>"+markup.EscapeText(want.Value, w.lineEnd)+"</title>")
		case want.dropped:
			w.remove(want.whole)
		case want.Value != w.doc.Spots[i].Value:
			w.setSpot(w.doc.Spots[i], want.Value)
		}
	}
	w.addMetas(metas)
	return w.fillHead()
}

func (w *writer) setSpot(s Spot, value string) {
	switch s.Kind {
	case MetaSpot:
		w.splices = append(w.splices, setAttr(w.tagAt(s.whole.Start), "content", value))
	case UIDSpot:
		w.splices = append(w.splices, setAttr(w.tagAt(s.whole.Start), "uid", value))
	case TitleSpot:
		w.splices = append(w.splices, w.setText(s, string(w.tagAt(s.whole.Start).Name.Of(w.src)), value))
	case SpokenTitle, SpokenAuthor:
		w.setSpoken(s, value)
	case XMLLabel, HTTPLabel:
		w.setLabel(s, value)
	case ElementSpot: // always an item, and written as one
	}
}

// setText replaces an element's content but for its comments, opening it first if it closes itself.
func (w *writer) setText(s Spot, name, value string) markup.Splice {
	text := markup.EscapeText(value, w.lineEnd)
	if tag := w.tagAt(s.whole.Start); tag.Empty {
		return markup.Splice{Span: markup.Span{Start: tag.End - len("/>"), End: tag.End}, Text: ">" + text + "</" + name + ">"}
	}
	for scan := markup.NewScanner(w.src[:s.inner.End], s.inner.Start); scan.Next(); {
		if scan.Kind == markup.Comment {
			text += string(scan.Of(w.src))
		}
	}
	return markup.Splice{Span: s.inner, Text: text}
}

func (w *writer) setLabel(s Spot, label string) {
	version, hasVersion := charset.LabelAfter(w.src, s.whole, "version")
	switch {
	case s.inner.End > s.inner.Start:
		w.splice(s.inner, label)
	case s.inner.End > 0: // encoding=""
		w.splice(markup.At(s.inner.Start-1), label)
	case hasVersion:
		quote := string(w.src[version.End])
		w.splice(markup.At(version.End+1), " encoding="+quote+label+quote)
	default:
		declaration := `<?xml version="1.0" encoding="` + label + `"?>`
		if s.whole.End == 0 {
			declaration += w.lineEnd
		}
		w.splice(s.whole, declaration)
	}
}

// markLanguage changes those language attributes that the root element has.
func (w *writer) markLanguage(tag string) {
	if tag == w.doc.Language {
		return
	}
	root := w.tagAt(w.rootTag.Start)
	for _, name := range []string{"xml:lang", "lang"} {
		if a, ok := root.Attr(name); ok {
			w.splices = append(w.splices, markup.SetValue(a, tag))
		}
	}
}

// remove takes out a span, and its line if it stands there alone.
func (w *writer) remove(span markup.Span) {
	lead := markup.Lead(w.src, span.Start)
	rest := bytes.TrimLeft(w.src[span.End:], " \t")
	if !bytes.ContainsAny(lead.Of(w.src), "\r\n") || len(rest) > 0 && (rest[0] == '\r' || rest[0] == '\n') {
		span.Start = lead.Start
	}
	w.splice(span, "")
}

// after inserts markup after a neighbour, set off as the neighbour is.
func (w *writer) after(neighbour markup.Span, text string) {
	lead, at := w.lead(neighbour.Start), neighbour.End
	if end, found := markup.Trail(w.src, at); found && bytes.ContainsAny([]byte(lead), "\r\n") {
		at = end
	}
	w.splice(markup.At(at), lead+text)
}

// addMetas adds metas to a file other than the NCC or package.
func (w *writer) addMetas(metas []Item) {
	var model *Spot
	for i, s := range w.doc.Spots {
		if s.Kind == MetaSpot {
			model = &w.doc.Spots[i]
		}
	}
	for _, item := range metas {
		if model != nil {
			w.after(model.whole, w.newMeta(item, model))
		} else {
			w.head = append(w.head, w.newMeta(item, nil))
		}
	}
}

// fillHead puts the markup for the head at its start, and makes a head if there is none.
func (w *writer) fillHead() error {
	if len(w.head) == 0 {
		return nil
	}
	for s := markup.NewScanner(w.src, 0); s.Next(); {
		switch {
		case s.Kind != markup.StartTag:
		case s.Is("head"):
			w.into(s.Span, w.head...)
			return nil
		case s.Is("body") || s.Is("book") || s.Is("doctitle"):
			w.splice(markup.At(s.Start), "<head>"+strings.Join(w.head, "")+"</head>"+w.lead(s.Start))
			return nil
		}
	}
	return errNoPlace
}

// into makes markup the first children of the element whose start tag is given.
func (w *writer) into(start markup.Span, texts ...string) {
	tag, outer := w.tagAt(start.Start), w.lead(start.Start)
	inner := deeper(outer)
	if tag.Empty {
		w.splice(markup.Span{Start: tag.End - len("/>"), End: tag.End}, ">"+inner+strings.Join(texts, inner)+outer+"</"+string(tag.Name.Of(w.src))+">")
		return
	}
	if next := bytes.IndexByte(w.src[tag.End:], '<'); next >= 0 && w.tagAt(tag.End+next).Kind != markup.EndTag {
		inner = w.lead(tag.End + next)
	}
	w.splice(markup.At(tag.End), inner+strings.Join(texts, inner))
}

// deeper returns the white space before a child of an element with the given lead.
func deeper(lead string) string {
	switch {
	case !slices.Contains([]byte(lead), '\n') && !slices.Contains([]byte(lead), '\r'):
		return lead
	case lead[len(lead)-1] == '\t':
		return lead + "\t"
	}
	return lead + "  "
}

// setAttr changes an attribute of a tag, or adds it after the others.
func setAttr(tag *markup.Scanner, name, value string) markup.Splice {
	if a, ok := tag.Attr(name); ok {
		return markup.SetValue(a, value)
	}
	at, quote := tag.Name.End, byte('"')
	if n := len(tag.Attrs); n > 0 {
		at, quote = tag.Attrs[n-1].Whole.End, max(tag.Attrs[n-1].Quote, '"')
	}
	return markup.Splice{Span: markup.At(at), Text: attrText(name, value, quote)}
}

func attrText(name, value string, quote byte) string {
	return " " + name + "=" + string(quote) + markup.EscapeAttr(value, quote) + string(quote)
}
