package library

import (
	"context"
	"iter"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"dtbmeta/internal/loose"
	"dtbmeta/model/book"
	"dtbmeta/model/catalog"
	"dtbmeta/model/check"
	"dtbmeta/model/draft"
	"dtbmeta/model/internal/signoff"
)

// Row is what a table needs to know of a book. It holds none of the book's files, and never changes.
type Row struct {
	Location book.Location
	// Err is why the book cannot be read. The other fields then say nothing, but for Signoff.
	Err      error
	Standard catalog.Standard
	// Tally counts the book's findings, those of Across included.
	Tally check.Tally
	// Duration is the length of the audio as measured or else as stated, or 0.
	Duration time.Duration
	// Signoff holds the book's verdicts.
	Signoff *draft.Signoff

	schema *catalog.Schema
	volume book.Volume
	// text holds all values end to end, and cells says where.
	text  string
	cells []cell
	// folded is what a search looks through.
	folded string
	faults []fault
	across []check.Finding
	// waivers is the Signoff, unless waivers are ignored.
	waivers *draft.Signoff
}

// cell is one value. That of an item which is no field follows a cell with the item's name.
type cell struct {
	start, end, line uint32
	field            int16 // an index into the schema's fields, or otherName or otherValue
	unique           bool  // the book's unique identifier
	meaningless      bool  // a placeholder, or damaged
}

const (
	otherName  = -1
	otherValue = -2
)

// fault is a rule that a book trips, at its worst.
type fault struct {
	rule     check.Rule
	severity check.Severity
}

// Scan checks books as Load does, and yields a row for each, unreadable ones too.
func Scan(ctx context.Context, books Books, o draft.Options) iter.Seq2[*Row, Progress] {
	return func(yield func(*Row, Progress) bool) {
		for r := range Load(ctx, books, o, func(d *draft.Draft) (*Row, error) { return newRow(d), nil }) {
			if r.Err != nil {
				r.Value = unreadable(r.Location, r.Err)
			}
			if !yield(r.Value, r.Progress) {
				return
			}
		}
	}
}

// ReadRow is Scan for one book, such as one that was just saved.
func ReadRow(ctx context.Context, l book.Location, o draft.Options) *Row {
	for row := range Scan(ctx, Listed(l), o) {
		return row
	}
	return unreadable(l, ctx.Err())
}

func unreadable(l book.Location, err error) *Row {
	return &Row{Location: l, Err: err, Signoff: signoff.Read(signoff.Book{Location: l}), folded: loose.Fold(shortPath(l))}
}

// newRow returns the row of a draft, with its edits.
func newRow(d *draft.Draft) *Row {
	r := bareRow(d)
	var searched strings.Builder
	searched.Grow(len(r.text) + len(r.Location.Root))
	for _, c := range r.cells {
		if c.field == otherValue || c.field >= 0 && r.schema.Fields[c.field].Section != catalog.Technical {
			searched.WriteString(r.value(c))
			searched.WriteByte('\n')
		}
	}
	searched.WriteString(shortPath(r.Location))
	r.folded = loose.Fold(searched.String())
	return r
}

// shortPath leaves out the folders above the book's own, which a search would find in every book.
func shortPath(l book.Location) string {
	if l.Zip {
		return filepath.Base(l.Root) + "/" + l.Entry
	}
	return filepath.Base(l.Root)
}

// bareRow is a row that cannot be searched.
func bareRow(d *draft.Draft) *Row {
	b, findings := d.Book(), d.Findings()
	r := &Row{Location: b.Location, Standard: b.Standard, Tally: check.Count(findings), schema: d.Schema(), volume: b.Volume}
	if r.Signoff = d.Signoff(); !d.Options().NoWaivers {
		r.waivers = r.Signoff
	}
	var meaningless []book.ItemID
	for _, f := range findings {
		if f.Waiver == nil && !slices.ContainsFunc(r.faults, func(known fault) bool { return known.rule == f.Rule }) {
			r.faults = append(r.faults, fault{f.Rule, f.Severity})
		}
		if f.Rule == "placeholder" || f.Rule == "text-damaged" {
			meaningless = append(meaningless, f.Item)
		}
	}
	uid, _ := d.UID()
	text := make([]byte, 0, 1024)
	r.cells = make([]cell, 0, len(d.All()))
	add := func(c cell, value string) {
		c.start, text = uint32(len(text)), append(text, value...)
		c.end = uint32(len(text))
		r.cells = append(r.cells, c)
	}
	for _, item := range d.All() {
		f := d.FieldOf(item)
		value := f.Clean(item.Value)
		if value == "" {
			continue
		}
		c := cell{line: uint32(item.Line), field: otherValue, unique: item.ID == uid.ID, meaningless: slices.Contains(meaningless, item.ID)}
		if f == nil {
			add(cell{field: otherName}, item.Name)
		} else {
			c.field = int16(slices.Index(r.schema.Fields, f))
		}
		add(c, value)
	}
	r.text = string(text)
	if c := d.Contents(); c != nil && c.Timed && c.Time > 0 {
		r.Duration = c.Time
	} else if stated, ok := catalog.ParseClock(r.Value(catalog.TotalTime)); ok {
		r.Duration = stated
	}
	return r
}

func (r *Row) value(c cell) string { return r.text[c.start:c.end] }

func (r *Row) holds(c cell, key catalog.Key) bool {
	return c.field >= 0 && r.schema.Fields[c.field].Key == key
}

// Values returns a field's values that are not blank, tidied.
func (r *Row) Values(key catalog.Key) []string {
	var values []string
	for _, c := range r.cells {
		if r.holds(c, key) {
			values = append(values, r.value(c))
		}
	}
	return values
}

// Value returns the first of Values, or "".
func (r *Row) Value(key catalog.Key) string {
	for _, c := range r.cells {
		if r.holds(c, key) {
			return r.value(c)
		}
	}
	return ""
}

// UID returns the book's unique identifier, or "".
func (r *Row) UID() string { return r.value(r.uid()) }

func (r *Row) uid() cell {
	if i := slices.IndexFunc(r.cells, func(c cell) bool { return c.unique }); i >= 0 {
		return r.cells[i]
	}
	return cell{}
}

// Name returns the book's title, or else the name of its folder or zip.
func (r *Row) Name() string {
	if title := r.Value(catalog.Title); title != "" {
		return catalog.OneLine(title)
	}
	return filepath.Base(r.Location.Root)
}

// Worst returns the severity of the book's worst finding. It is Error for a book that cannot be read.
func (r *Row) Worst() check.Severity {
	if r.Err != nil {
		return check.Error
	}
	return r.Tally.Worst()
}

// trips reports whether the book has a finding of a rule.
func (r *Row) trips(rule check.Rule) bool {
	if r.Err != nil {
		return rule == Unreadable
	}
	return slices.ContainsFunc(r.faults, func(f fault) bool { return f.rule == rule }) ||
		slices.ContainsFunc(r.across, func(f check.Finding) bool { return f.Rule == rule && f.Waiver == nil })
}

// Across returns the findings that came from comparing the book with others. They have no fixes. Do not change the slice.
func (r *Row) Across() []check.Finding { return r.across }

// withAcross returns the row with other findings across books.
func (r *Row) withAcross(findings []check.Finding) *Row {
	if len(findings) == 0 && len(r.across) == 0 {
		return r
	}
	changed := *r
	changed.across = signoff.Mark(r.waivers, findings, nil)
	addTally(&changed.Tally, check.Count(r.across), -1)
	addTally(&changed.Tally, check.Count(changed.across), 1)
	return &changed
}

// nameOf is Row.Name for a draft.
func nameOf(d *draft.Draft) string {
	if title := d.Value(catalog.Title); title != "" {
		return strings.Clone(catalog.OneLine(title))
	}
	return filepath.Base(d.Book().Location.Root)
}
