package place

import (
	"slices"
	"strings"

	"dtbmeta/internal/msg"
	"dtbmeta/model/catalog"
	"dtbmeta/model/draft"
	"dtbmeta/model/exchange"
)

// Portable returns the keys and labels of the named fields, for a template. No names means all that may go into one.
func Portable(d *draft.Draft, names []string) (keys []catalog.Key, labels []string, err error) {
	offers := exchange.Portable(d)
	chosen := offers
	if len(names) > 0 {
		chosen = nil
	}
	for _, name := range names {
		f, _, err := d.Resolve(name)
		if err != nil {
			return nil, nil, err
		}
		at := slices.IndexFunc(offers, func(o exchange.Offer) bool {
			return f != nil && o.Key == f.Key || f == nil && strings.EqualFold(string(o.Key), name)
		})
		if at < 0 {
			return nil, nil, msg.Wrap(draft.ErrRefused, "place.notPortable", "field", Label(f, name))
		}
		chosen = append(chosen, offers[at])
	}
	for _, o := range chosen {
		keys, labels = append(keys, o.Key), append(labels, o.Label)
	}
	return keys, labels, nil
}
