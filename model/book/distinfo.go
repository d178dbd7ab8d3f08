package book

import (
	"iter"
	"net/url"
	"path"

	"dtbmeta/model/catalog"
	"dtbmeta/model/internal/charset"
	"dtbmeta/model/internal/store"
)

const distInfoName = "distInfo.dinf"

// attrMedia numbers a volume in distInfo, as in "1:3".
const attrMedia catalog.Attr = "media"

// OwnSpots yields a document's spots with their indexes, but not those of the other books that a distInfo may list.
func (b *Book) OwnSpots(d *Document) iter.Seq2[int, Spot] {
	return func(yield func(int, Spot) bool) {
		books, ours := 0, true
		for i := 0; d.Role == DistInfo && i < len(d.Spots); i++ {
			if d.Spots[i].Kind == UIDSpot {
				books++
			}
		}
		for i, spot := range d.Spots {
			if spot.Kind == UIDSpot && books > 1 {
				ours = leadsTo(d.Name, spot.Name, b.Main.Name)
			}
			if ours && !yield(i, spot) {
				return
			}
		}
	}
}

// leadsTo reports whether a link in one file is to another, as far as their paths tell.
func leadsTo(from, href, to string) bool {
	if decoded, err := url.PathUnescape(href); err == nil {
		href = decoded
	}
	return store.Fold(path.Join(path.Dir(store.Slashed(from)), store.Slashed(href))) == store.Fold(path.Clean(store.Slashed(to)))
}

// medium returns what distInfo says of the book's place in a set. Measure reports a distInfo that cannot be read.
func (b *Book) medium(s store.Store) string {
	name, found := s.Find(path.Join(b.Location.dir(), distInfoName))
	if !found.Found() {
		return ""
	}
	raw, err := s.Read(name, nil)
	if err != nil {
		return ""
	}
	p, err := parse(name, name, DistInfo, charset.Decode(raw))
	if err != nil {
		return ""
	}
	for _, spot := range b.OwnSpots(p.doc) {
		if spot.Kind == UIDSpot {
			return Item{Attrs: spot.attrs}.Attr(attrMedia)
		}
	}
	return ""
}
