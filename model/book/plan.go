package book

import (
	"bytes"
	"context"
	"errors"
	"math"
	"slices"

	"dtbmeta/internal/msg"
	"dtbmeta/model/catalog"
	"dtbmeta/model/internal/charset"
	"dtbmeta/model/internal/markup"
	"dtbmeta/model/internal/private"
	"dtbmeta/model/internal/store"
)

// Plan works out the new bytes of every file that the state changes, and reads
// them back to be sure of them. It writes nothing. The view must have Contents.
func (s *State) Plan(ctx context.Context, v *View) (*Plan, error) {
	plan := &Plan{Location: s.Book.Location}
	files, err := plan.Location.open()
	if err != nil {
		return nil, err
	}
	defer files.Close()
	tags, err := s.planTags(ctx, files, v.Contents)
	if err != nil {
		return nil, err
	}
	if size, ok := s.Resized(tags); ok {
		resized := *s
		resized.Edits, s = s.Clone(), &resized
		s.Set(size.ID, size.Value)
	}
	wants := s.wants(v)
	for _, d := range v.Documents {
		if wants[d] == nil {
			continue
		}
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		text := s.Book.text
		if d != v.Documents[0] {
			if text, err = s.Book.reread(files, d); err != nil {
				return nil, err
			}
		}
		raw, encoding, err := s.render(d, text, wants[d])
		if err != nil {
			return nil, explain(plan.Location.pathOf(d.Name), err)
		}
		if !bytes.Equal(raw, text.Raw) {
			plan.Files = append(plan.Files, FileChange{Name: s.Book.ShortName(d), Old: text.Raw, New: raw, stored: d.Name, from: text.Encoding, to: encoding})
		}
	}
	plan.Files = append(plan.Files, tags...)
	if err := plan.keepSums(s.Book, v.Contents); err != nil {
		return nil, err
	}
	disc, err := s.planDisc(private.Of(v.Contents).Disc)
	plan.Files = append(plan.Files, disc...)
	return plan, err
}

func explain(path string, err error) error {
	if errors.Is(err, errNoPlace) {
		return msg.Wrap(err, "book.noPlace", "path", path)
	}
	return msg.Wrap(err, "book.unfaithful", "path", path)
}

// wants returns the spots as they should be, for each document that may change.
func (s *State) wants(v *View) map[*Document][]wanted {
	wants := map[*Document][]wanted{}
	of := func(d *Document) []wanted {
		if wants[d] == nil {
			wants[d] = make([]wanted, len(d.Spots))
			for i, spot := range d.Spots {
				wants[d][i].Spot = spot
			}
		}
		return wants[d]
	}
	for i, d := range v.Documents {
		if i == 0 || d.original != nil {
			of(d)
		}
	}
	resolver := s.Resolver()
	for _, c := range v.Copies {
		if value, kept := resolver.Resolve(c); value != c.Value || !kept {
			for _, p := range c.Places {
				want := &of(p.Document)[p.Spot]
				want.Value, want.dropped = value, !kept
			}
		}
	}
	return wants
}

func (b *Book) reread(files store.Store, d *Document) (charset.Text, error) {
	raw, err := files.Read(d.Name, nil)
	if err != nil {
		return charset.Text{}, err
	}
	if checksum(raw) != d.sum {
		return charset.Text{}, msg.Wrap(ErrChanged, "book.changed", "path", b.Location.pathOf(d.Name))
	}
	return b.decode(raw), nil
}

func (s *State) render(d *Document, text charset.Text, spots []wanted) ([]byte, charset.Encoding, error) {
	before, err := parse(d.Name, d.Name, d.Role, text)
	if err != nil {
		return nil, "", err
	}
	w := &writer{parser: before, lineEnd: markup.LineEnd(text.UTF8)}
	isMain := d.Name == s.Book.Main.Name
	if isMain {
		// Items are written from the state, so their spots count as unchanged here.
		for i, spot := range before.doc.Spots {
			if spot.Kind == MetaSpot || spot.Kind == ElementSpot {
				spots[i].Spot = spot
			}
		}
		err = w.items(s)
	}
	if err := errors.Join(err, w.spots(spots)); err != nil {
		return nil, "", err
	}
	w.markLanguage(d.Language)
	// Markup that is moved is encoded anew, and bytes that could not be decoded would be lost.
	if text.Lossy && !d.repairs.utf8 && w.movedUnreadable {
		return nil, "", errMisread
	}
	if d.repairs.utf8 {
		text = text.AsUTF8()
	}
	if len(w.splices) == 0 && d.repairs == (repairSet{}) {
		return text.Raw, text.Encoding, nil
	}
	raw, err := text.Splice(w.splices, string(text.Encoding) != d.Encoding || s.labelsDisagree(d))
	if err == nil && (d.repairs.start || d.repairs.ampersands) {
		raw, err = mend(d, charset.DecodeAs(raw, text.Encoding))
	}
	if err != nil {
		return nil, "", err
	}
	want := expectation{spots: spots}
	if isMain {
		want.state = s
	}
	return raw, text.Encoding, want.verify(before, charset.DecodeAs(raw, text.Encoding))
}

// mend comes after the other edits, so that it also reaches the markup that they moved.
func mend(d *Document, text charset.Text) ([]byte, error) {
	p, err := parse(d.Name, d.Name, d.Role, text)
	if err != nil {
		return nil, err
	}
	var splices []markup.Splice
	if d.repairs.ampersands {
		splices = p.ampersandSplices(math.MaxInt)
	}
	if stray, removable := p.strayStart(); removable && d.repairs.start {
		splices = slices.DeleteFunc(splices, func(s markup.Splice) bool { return s.Start <= stray.End })
		splices = append(splices, markup.Splice{Span: stray})
	}
	return text.Splice(splices, true)
}

// Labels returns the spots in which a document of the view declares its encoding. An NCC's ncc:charset is as edited.
func (s *State) Labels(d *Document) []Spot {
	var labels []Spot
	for _, spot := range d.Spots {
		if spot.IsLabel() && (d.Role != NCC || spot.Kind != MetaSpot) {
			labels = append(labels, spot)
		}
	}
	if d.Role == NCC {
		for _, item := range s.Of(s.Schema.Field(catalog.Charset)) {
			labels = append(labels, Spot{Kind: MetaSpot, Name: item.Name, Value: catalog.OneLine(item.Value), Line: item.Line})
		}
	}
	return labels
}

// labelsDisagree reports whether some reader could take the file for another encoding.
func (s *State) labelsDisagree(d *Document) bool {
	// A plain NCC or package will be read in the chosen encoding once it has other letters.
	overruled := d.Plain && s.Book.chosen != "" && d.Encoding != string(s.Book.chosen) && !d.repairs.utf8
	return overruled || d.mayBeMisread(s.Labels(d))
}

func (d *Document) mayBeMisread(labels []Spot) bool {
	return d.Guessed || len(labels) == 0 && !d.marked || slices.ContainsFunc(labels, d.Misnames)
}
