// Package compare sets a delivery of books against what was expected: an earlier
// delivery, an order sheet or catalogue records. It writes nothing.
package compare

import (
	"context"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"dtbmeta/internal/msg"
	"dtbmeta/model/book"
	"dtbmeta/model/check"
	"dtbmeta/model/draft"
	"dtbmeta/model/exchange"
	"dtbmeta/model/internal/family"
	"dtbmeta/model/internal/store"
	"dtbmeta/model/library"
)

// Status is how a book fared. Its text is the word that JSON has for it.
type Status string

// The statuses.
const (
	Same       Status = "same"
	Different  Status = "different"
	Missing    Status = "missing"    // expected, and not delivered
	Unexpected Status = "unexpected" // delivered, and not expected
	Unreadable Status = "unreadable" // on either side
)

// Pair is a delivered book beside what was expected of it. Either may be absent.
type Pair struct {
	Status     Status
	UID, Title string
	// Book is the delivered book, if there is one.
	Book book.Location
	// Earlier is the expected book, or Record the row or record that stands for it.
	Earlier book.Location
	Record  *exchange.Record

	Fields []Field
	// Files, New and Gone are found only between two books of one family of standards.
	Files     []File
	New, Gone []check.Finding
	// Faults say what could not be read, and so could not be compared.
	Faults []msg.Text
	Notes  []msg.Text
}

// Comparison is the outcome for a whole delivery.
type Comparison struct {
	// Pairs has the delivered books in their order, and then those that are missing.
	Pairs []Pair
	// Notes are about a sheet as a whole, such as a column that is no field.
	Notes []msg.Text
}

// count returns how many pairs have a status.
func (c *Comparison) count(status Status) int {
	n := 0
	for _, p := range c.Pairs {
		if p.Status == status {
			n++
		}
	}
	return n
}

// Differs reports whether anything is other than expected.
func (c *Comparison) Differs() bool { return c.count(Same) < len(c.Pairs) }

// Delivery compares books with those at a path, or with the sheet or records in the file there. Progress may be nil.
func Delivery(ctx context.Context, expected string, delivered library.Books, o draft.Options, progress func(library.Progress)) (*Comparison, error) {
	o.Recover, o.Shelf = false, new(book.Shelf)
	c, err := pair(ctx, expected, identify(ctx, delivered, o), o)
	if err != nil {
		return nil, err
	}
	paired := map[book.Location]*Pair{}
	var locations []book.Location
	for i, p := range c.Pairs {
		if p.Status == Same {
			paired[p.Book], locations = &c.Pairs[i], append(locations, p.Book)
		}
	}
	for r := range library.Run(ctx, library.Listed(locations...), func(ctx context.Context, l book.Location) (Pair, error) {
		return paired[l].Again(ctx, o)
	}) {
		if p := paired[r.Location]; r.Err != nil {
			p.Status, p.Faults = Unreadable, []msg.Text{msg.Literal(r.Err.Error())}
		} else {
			*p = r.Value
		}
		if progress != nil {
			progress(r.Progress)
		}
	}
	return c, ctx.Err()
}

// Again compares the two sides of a pair afresh, as after a save.
func (p Pair) Again(ctx context.Context, o draft.Options) (Pair, error) {
	d, err := draft.Load(ctx, p.Book, o)
	if err != nil {
		return p, err
	}
	fresh := identityOf(d).alone(Same)
	fresh.Earlier, fresh.Record = p.Earlier, p.Record
	err = fresh.compare(ctx, d, o)
	return fresh, err
}

// Book compares one book, with its unsaved edits, with its counterpart at a path. It measures the book
// if that has not been done. It is an error if there is no counterpart.
func Book(ctx context.Context, expected string, d *draft.Draft) (Pair, error) {
	o := draft.Options{Profile: d.Schema().Profile}
	c, err := pair(ctx, expected, []identity{identityOf(d)}, o)
	if err != nil {
		return Pair{}, err
	}
	p := c.Pairs[0]
	if p.Status != Same {
		return p, msg.Err("compare.noCounterpart", "path", expected, "uid", p.UID)
	}
	if d.Contents() == nil {
		contents, err := d.Book().Measure(ctx, nil)
		if err != nil {
			return p, err
		}
		d.Attach(contents)
	}
	p.Notes = c.Notes
	err = p.compare(ctx, d, o)
	return p, err
}

// pair gives the status Same to the books that have a counterpart, and compares nothing yet.
func pair(ctx context.Context, expected string, delivered []identity, o draft.Options) (*Comparison, error) {
	if info, err := os.Stat(expected); err == nil && !info.IsDir() && !isBookFile(expected) {
		file, err := exchange.Open(expected, o.Profile)
		if err != nil {
			return nil, err
		}
		return &Comparison{Pairs: pairRecords(file, delivered), Notes: file.Notes}, ctx.Err()
	}
	earlier := identify(ctx, library.Find(expected), o)
	if len(earlier) == 1 && earlier[0].err != nil {
		return nil, earlier[0].err
	}
	named, _ := book.Find(expected)
	return &Comparison{Pairs: pairBooks(earlier, delivered, len(named) == 1)}, ctx.Err()
}

func isBookFile(path string) bool {
	return store.HasExt(path, ".zip", ".opf") || strings.HasPrefix(strings.ToLower(filepath.Base(path)), "ncc.htm")
}

func (p *Pair) compare(ctx context.Context, d *draft.Draft, o draft.Options) error {
	if p.Record != nil {
		p.compareRecord(d)
	} else if err := p.compareBooks(ctx, d, o); err != nil {
		return err
	}
	if len(p.Fields)+len(p.Files)+len(p.New)+len(p.Gone)+len(p.Faults) > 0 {
		p.Status = Different
	}
	return nil
}

func (p *Pair) compareBooks(ctx context.Context, d *draft.Draft, o draft.Options) error {
	earlier, err := draft.Load(ctx, p.Earlier, o)
	if err != nil {
		return err
	}
	p.Fields = differingFields(earlier, d)
	was, is := earlier.Book().Standard, d.Book().Standard
	if family.Of(was) != family.Of(is) {
		p.Notes = append(p.Notes, msg.New("compare.otherStandard", "expected", was.String(), "found", is.String()))
		return nil
	}
	p.New, p.Gone = findingsBeyond(d, earlier), findingsBeyond(earlier, d)
	p.Files, err = differingFiles(ctx, earlier, d)
	return err
}

// findingsBeyond returns the findings of one book that the other lacks. A finding that has only moved is the same one.
func findingsBeyond(d, other *draft.Draft) []check.Finding {
	type identity struct {
		rule       check.Rule
		name, text string
	}
	of := func(in *draft.Draft, f check.Finding) identity {
		return identity{f.Rule, strings.ToLower(f.Name), strings.ReplaceAll(f.Text.String(), filepath.Dir(in.Book().Location.Path()), "")}
	}
	known := map[identity]int{}
	for _, f := range other.Findings() {
		known[of(other, f)]++
	}
	beyond := slices.DeleteFunc(slices.Clone(d.Findings()), func(f check.Finding) bool {
		known[of(d, f)]--
		return known[of(d, f)] >= 0
	})
	for i := range beyond {
		beyond[i].Fixes = nil // they would keep the whole book in memory
	}
	return slices.Clone(beyond)
}
