// Package draft holds the unsaved edits of a book, with undo and redo, their
// findings, the list of changes and the save. The window, the command and the
// line editor all edit through it.
//
// A Draft belongs to one goroutine. What is slow works on values that may go to
// another: Open itself, Book().Measure, and the Save that Prepare returns.
package draft

import (
	"context"
	"slices"

	"dtbmeta/model/book"
	"dtbmeta/model/catalog"
	"dtbmeta/model/check"
	"dtbmeta/model/internal/private"
)

// Options say how to open a book. The zero Options open it under the Standard profile, writing nothing.
type Options struct {
	Profile *catalog.Profile
	// Encoding overrules the encoding that the files appear to be in.
	Encoding string
	// Recover completes or undoes an interrupted save first. Set it when the book may be written.
	Recover bool
	// NoWaivers ignores the waivers in the book's sign-off file.
	NoWaivers bool
	// Deep has Load read every audio file from end to end.
	Deep bool
	// Shelf, which may be nil, is shared between the books of a library.
	Shelf *book.Shelf
}

// Draft is a book with its unsaved edits.
type Draft struct {
	state     *book.State
	contents  *book.Contents
	recovered book.Recovery
	signoff   *Signoff
	noWaivers bool
	history

	view     *book.View
	checker  check.Checker
	findings []check.Finding
	checked  bool
	// faults counts the errors that the book had when it was opened.
	faults map[fault]int
	// uncovered are the errors that safe fixes brought to light, which were in the book all along.
	uncovered []fault
	// forced is set once the user has forced an assignment, and so agreed to save its errors.
	forced bool
}

// Open reads a book's NCC or package alone, so that editing can start at once. Attach brings the rest.
func Open(l book.Location, o Options) (*Draft, error) {
	recovered, err := o.recover(l)
	if err != nil {
		return nil, err
	}
	b, err := book.Open(l, o.Encoding)
	if err != nil {
		return nil, err
	}
	return &Draft{state: book.NewState(b, o.profile()), recovered: recovered, signoff: ReadSignoff(b, nil), noWaivers: o.NoWaivers}, nil
}

// Load reads and measures a whole book.
func Load(ctx context.Context, l book.Location, o Options) (*Draft, error) {
	recovered, err := o.recover(l)
	if err != nil {
		return nil, err
	}
	b, contents, err := book.Read(ctx, l, o.Encoding, o.Shelf)
	if err == nil && o.Deep {
		contents, err = b.MeasureDeep(ctx, contents)
	}
	if err != nil {
		return nil, err
	}
	return &Draft{state: book.NewState(b, o.profile()), contents: contents, recovered: recovered, signoff: ReadSignoff(b, contents), noWaivers: o.NoWaivers}, nil
}

func (o Options) profile() *catalog.Profile {
	if o.Profile == nil {
		return catalog.StandardProfile()
	}
	return o.Profile
}

func (o Options) recover(l book.Location) (book.Recovery, error) {
	if !o.Recover {
		return book.NothingToRecover, nil
	}
	return book.Recover(l)
}

// Options returns the options with which the book can be opened again as it is now, or as a save leaves it.
func (d *Draft) Options() Options {
	o := Options{Profile: d.Schema().Profile, Encoding: d.Book().ChosenEncoding(), Recover: true, NoWaivers: d.noWaivers}
	o.Deep = d.contents != nil && private.Of(d.contents).DeepFaults // or they would seem to be mended
	if d.Encoding() != d.Book().Main.Encoding {
		o.Encoding = "" // a converted book would be garbled by its old encoding
	}
	return o
}

// Book returns the book as it was read.
func (d *Draft) Book() *book.Book { return d.state.Book }

// Schema returns the book's fields under the chosen profile.
func (d *Draft) Schema() *catalog.Schema { return d.state.Schema }

// Recovered says what opening the book did about an interrupted save.
func (d *Draft) Recovered() book.Recovery { return d.recovered }

// Contents returns what the rest of the book was measured to be, or nil until then.
func (d *Draft) Contents() *book.Contents { return d.contents }

// Attach takes in the result of Book().Measure.
func (d *Draft) Attach(c *book.Contents) {
	d.contents, d.checked, d.faults = c, false, nil
}

// SetProfile changes the profile, and keeps the edits.
func (d *Draft) SetProfile(p *catalog.Profile) {
	d.state.Schema, d.checked, d.faults = p.For(d.Book().Standard), false, nil
}

// Among gives the draft a way to ask whether another book has an identifier, which no safe fix then spreads.
func (d *Draft) Among(sharesUID func(uid string) bool) {
	d.state.SharesUID, d.checked = sharesUID, false
}

// Reword has the findings worded afresh, after a change of language.
func (d *Draft) Reword() { d.checker, d.checked = check.Checker{}, false }

// Copy returns a draft with the same edits and no undo history, which another goroutine may use.
func (d *Draft) Copy() *Draft {
	state := *d.state
	state.Edits = state.Clone()
	return &Draft{
		state: &state, contents: d.contents, signoff: d.signoff, noWaivers: d.noWaivers,
		findings: d.findings, checked: d.checked, faults: d.faults, uncovered: slices.Clip(d.uncovered),
	}
}

// All returns every item in file order, blank and unknown ones too. Do not change the slice.
func (d *Draft) All() []book.Item { return d.state.Items }

// Items returns a field's items in order, blank ones too. For nil it returns those that belong to no field.
func (d *Draft) Items(f *catalog.Field) []book.Item { return d.state.Of(f) }

// Item returns the item with an ID.
func (d *Draft) Item(id book.ItemID) (book.Item, bool) { return d.state.Item(id) }

// FieldOf returns the field that an item belongs to, or nil.
func (d *Draft) FieldOf(item book.Item) *catalog.Field { return d.state.FieldOf(item) }

// Values returns a field's values that are not blank, tidied.
func (d *Draft) Values(key catalog.Key) []string { return d.state.Values(key) }

// Value returns the first of Values, or "".
func (d *Draft) Value(key catalog.Key) string { return d.state.Value(key) }

// UID returns the book's unique identifier.
func (d *Draft) UID() (book.Item, bool) { return d.state.UID() }

// Encoding returns the encoding of the NCC or package, as a save would leave it.
func (d *Draft) Encoding() string { return d.currentView().Documents[0].Encoding }

func (d *Draft) currentView() *book.View {
	d.view = d.state.View(d.contents, d.view)
	return d.view
}
