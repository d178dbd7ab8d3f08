package book

import (
	"cmp"
	"slices"
	"strings"

	"dtbmeta/model/catalog"
	"dtbmeta/model/internal/markup"
)

// items writes the items of the NCC or package.
func (w *writer) items(s *State) error {
	if s.UniqueID != w.opf.uniqueID {
		w.splices = append(w.splices, setAttr(w.tagAt(w.rootTag.Start), "unique-identifier", s.UniqueID))
	}
	saved := s.Saved()
	for _, kind := range []SpotKind{ElementSpot, MetaSpot} {
		ofKind := slices.DeleteFunc(slices.Clone(saved), func(item Item) bool { return item.Element != (kind == ElementSpot) })
		if err := w.itemsOfKind(s.Book, kind, ofKind); err != nil {
			return err
		}
	}
	return nil
}

// itemsOfKind fills the places of the items that remain with those items in their
// new order, and puts each new item after the one before it.
func (w *writer) itemsOfKind(b *Book, kind SpotKind, items []Item) error {
	remains := map[ItemID]bool{}
	for _, item := range items {
		_, remains[item.ID] = b.Original(item.ID)
	}
	var places, gone []*Spot
	for i := range w.doc.Spots {
		if spot := &w.doc.Spots[i]; spot.Kind == kind && remains[ItemID(i+1)] {
			places = append(places, spot)
		} else if spot.Kind == kind {
			gone = append(gone, spot)
		}
	}
	if len(places) == 0 {
		return w.replaceAll(b, kind, gone, items)
	}
	for _, spot := range gone {
		w.remove(spot.whole)
	}
	filled := 0
	for _, item := range items {
		switch {
		case remains[item.ID]:
			own := &w.doc.Spots[item.ID-1]
			if changes := w.itemChanges(*own, item); own == places[filled] {
				w.splices = append(w.splices, changes...)
			} else {
				moved := w.spliced(own.whole, changes)
				w.movedUnreadable = w.movedUnreadable || strings.Contains(moved, "\uFFFD")
				w.splice(places[filled].whole, moved)
			}
			filled++
		case filled > 0:
			w.after(places[filled-1].whole, w.newItem(b, item, places[filled-1]))
		default:
			w.splice(markup.At(places[0].whole.Start), w.newItem(b, item, places[0])+w.lead(places[0].whole.Start))
		}
	}
	return nil
}

func (w *writer) spliced(span markup.Span, changes []markup.Splice) string {
	// The changes to one tag cannot overlap, and the re-read before a save would tell if they did.
	if markup.Sort(changes) != nil {
		changes = nil
	}
	return string(markup.Apply(w.src, span, changes))
}

// replaceAll writes a kind of item of which none in the file remains.
func (w *writer) replaceAll(b *Book, kind SpotKind, gone []*Spot, items []Item) error {
	var model *Spot
	if len(gone) > 0 {
		model = gone[0]
	}
	texts := make([]string, len(items))
	for i, item := range items {
		texts[i] = w.newItem(b, item, model)
	}
	extra := w.opf.extra
	switch {
	case len(items) > 0 && model == nil:
		return w.firstItems(kind, texts)
	case len(items) > 0:
		w.splice(model.whole, strings.Join(texts, w.lead(model.whole.Start)))
		gone = gone[1:]
	case kind == MetaSpot && model != nil && extra.end.End > extra.start.End && extra.start.End > 0 && w.holdsOnly(extra, gone):
		// The DTD does not allow an empty x-metadata.
		w.remove(markup.Span{Start: extra.start.Start, End: extra.end.End})
		return nil
	}
	for _, spot := range gone {
		w.remove(spot.whole)
	}
	return nil
}

func (w *writer) holdsOnly(c container, spots []*Spot) bool {
	at := c.start.End
	for _, s := range spots {
		if s.whole.Start < at || !markup.Blank(w.src[at:s.whole.Start]) {
			return false
		}
		at = s.whole.End
	}
	return at <= c.end.Start && markup.Blank(w.src[at:c.end.Start])
}

// firstItems adds items to a file that has none of their kind.
func (w *writer) firstItems(kind SpotKind, texts []string) error {
	wrapped := func(name, lead string) string {
		return "<" + name + ">" + deeper(lead) + strings.Join(texts, deeper(lead)) + lead + "</" + name + ">"
	}
	o := w.opf
	switch {
	case w.doc.Role == NCC:
		w.head = texts
	case kind == ElementSpot && o.dc.start.End > 0:
		w.into(o.dc.start, texts...)
	case kind == MetaSpot && o.extra.start.End > 0:
		w.into(o.extra.start, texts...)
	case kind == MetaSpot && o.dc.start.End > 0:
		dc := markup.Span{Start: o.dc.start.Start, End: max(o.dc.start.End, o.dc.end.End)}
		w.after(dc, wrapped("x-metadata", w.lead(dc.Start)))
	case kind == MetaSpot && o.metadata.end.End > 0:
		lead := markup.Lead(w.src, o.metadata.end.Start)
		inner := deeper(string(lead.Of(w.src)))
		w.splice(markup.At(lead.Start), inner+wrapped("x-metadata", inner))
	case kind == ElementSpot && o.metadata.end.End > 0:
		w.into(o.metadata.start, wrapped("dc-metadata", deeper(w.lead(o.metadata.start.Start))))
	default:
		return errNoPlace
	}
	return nil
}

// itemChanges returns the least splices that make a spot hold an item.
func (w *writer) itemChanges(s Spot, item Item) []markup.Splice {
	if item.Equal(Item{Name: s.Name, Value: s.Value, Element: s.Kind == ElementSpot, Attrs: s.attrs}) {
		return nil
	}
	tag := w.tagAt(s.whole.Start)
	var changes []markup.Splice
	switch {
	case item.Name == s.Name:
	case s.Kind == MetaSpot:
		changes = append(changes, setAttr(tag, "name", item.Name))
	default:
		changes = append(changes, markup.Splice{Span: tag.Name, Text: item.Name})
		if s.whole.End > s.inner.End {
			changes = append(changes, markup.Splice{Span: w.tagAt(s.inner.End).Name, Text: item.Name})
		}
	}
	for _, a := range s.attrs {
		if !slices.ContainsFunc(item.Attrs, func(kept Attribute) bool { return kept.Name == a.Name }) {
			written, _ := tag.Attr(string(a.Name))
			changes = append(changes, markup.Splice{Span: written.Whole})
		}
	}
	for _, a := range item.Attrs {
		if !slices.Contains(s.attrs, a) {
			changes = append(changes, setAttr(tag, string(a.Name), a.Value))
		}
	}
	switch {
	case item.Value == s.Value:
	case s.Kind == MetaSpot:
		changes = append(changes, setAttr(tag, "content", item.Value))
	default:
		changes = append(changes, w.setText(s, item.Name, item.Value))
	}
	return changes
}

// newItem writes an item in the manner of a model, if there is one.
func (w *writer) newItem(b *Book, item Item, model *Spot) string {
	if !item.Element {
		return w.newMeta(item, model)
	}
	quote, declares := byte('"'), !w.opf.dcDeclared
	if model != nil {
		tag := w.tagAt(model.whole.Start)
		declares = declares || tag.Raw("xmlns:dc") != nil
		if len(tag.Attrs) > 0 {
			quote = max(tag.Attrs[0].Quote, quote)
		}
	}
	text := "<" + item.Name
	if declares {
		namespace := "http://purl.org/dc/elements/1.1/"
		if b.Standard == catalog.Z2002 {
			namespace = "http://purl.org/dc/elements/1.0/"
		}
		text += attrText("xmlns:dc", cmp.Or(w.opf.namespace, namespace), quote)
	}
	return text + attrsText(item.Attrs, quote) + ">" + markup.EscapeText(item.Value, w.lineEnd) + "</" + item.Name + ">"
}

func attrsText(attrs []Attribute, quote byte) string {
	text := ""
	for _, a := range attrs {
		text += attrText(string(a.Name), a.Value, quote)
	}
	return text
}

// newMeta copies the model's case, quotes, spacing, order of attributes and way of closing.
func (w *writer) newMeta(item Item, model *Spot) string {
	if model != nil {
		tag := w.tagAt(model.whole.Start)
		name, _ := tag.Attr("name")
		content, hasContent := tag.Attr("content")
		closed := tag.Empty || model.whole.End > tag.End
		// The faults of a neighbour are not imitated in XML.
		if hasContent && tag.Flaw != markup.Unfinished && (!w.doc.XML || closed && tag.Flaw == markup.Sound) {
			changes := []markup.Splice{markup.SetValue(name, item.Name), markup.SetValue(content, item.Value)}
			for _, a := range tag.Attrs {
				if a != name && a != content {
					changes = append(changes, markup.Splice{Span: a.Whole})
				}
			}
			end := markup.At(max(name.Whole.End, content.Whole.End))
			changes = append(changes, markup.Splice{Span: end, Text: attrsText(item.Attrs, max(content.Quote, '"'))})
			return w.spliced(model.whole, changes)
		}
	}
	return "<meta" + attrText("name", item.Name, '"') + attrText("content", item.Value, '"') + attrsText(item.Attrs, '"') + " />"
}
