package library

import (
	"fmt"
	"slices"
	"time"

	"dtbmeta/internal/msg"
	"dtbmeta/model/catalog"
	"dtbmeta/model/draft"
)

// Column is a column of a table of books. Columns can be compared with ==.
type Column struct {
	kind columnKind
	key  catalog.Key
}

type columnKind uint8

const (
	noColumn columnKind = iota
	statusColumn
	pathColumn
	uidColumn
	standardColumn
	durationColumn
	verdictColumn
	fieldColumn
)

// The columns that are not fields.
var (
	StatusColumn   = Column{kind: statusColumn}
	PathColumn     = Column{kind: pathColumn}
	UIDColumn      = Column{kind: uidColumn}
	StandardColumn = Column{kind: standardColumn}
	VerdictColumn  = Column{kind: verdictColumn}
	DurationColumn = Column{kind: durationColumn}
)

// FieldColumn returns the column of a field.
func FieldColumn(key catalog.Key) Column { return Column{fieldColumn, key} }

// DefaultColumns lists status, title, creator, unique identifier, language, standard and duration.
func DefaultColumns() []Column {
	return []Column{
		StatusColumn, FieldColumn(catalog.Title), FieldColumn(catalog.Creator), UIDColumn,
		FieldColumn(catalog.Language), StandardColumn, DurationColumn,
	}
}

// Columns lists every column under a profile: the default ones, the path, and the other Fields.
func Columns(p *catalog.Profile) []Column {
	columns := append(DefaultColumns(), PathColumn)
	for _, f := range Fields(p) {
		if c := FieldColumn(f.Key); !slices.Contains(columns, c) {
			columns = append(columns, c)
		}
	}
	return columns
}

// Fields lists the fields that a profile shows in any standard, each key once, in the order of the form.
// A nil profile is Standard.
func Fields(p *catalog.Profile) []*catalog.Field {
	if p == nil {
		p = catalog.StandardProfile()
	}
	var fields []*catalog.Field
	seen := map[catalog.Key]bool{}
	for _, section := range catalog.Sections() {
		for _, standard := range catalog.Standards() {
			for _, f := range p.For(standard).Fields {
				if f.Section == section && !f.Hidden && !seen[f.Key] && p.Covers(standard) {
					fields, seen[f.Key] = append(fields, f), true
				}
			}
		}
	}
	return fields
}

// Name returns a name by which the column can be remembered. It is the same in every language.
func (c Column) Name() string {
	return [...]string{"", "status", "path", catalog.UID, "standard", "duration", "verdict", "field:" + string(c.key)}[c.kind]
}

// Label returns the column's heading under a profile, in the user's language. A nil profile is Standard.
func (c Column) Label(p *catalog.Profile) string {
	if c.kind != fieldColumn {
		return msg.T("library.column." + c.Name())
	}
	if p == nil {
		p = catalog.StandardProfile()
	}
	for _, standard := range catalog.Standards() {
		if f := p.For(standard).Field(c.key); f != nil {
			return f.Label()
		}
	}
	return string(c.key)
}

// Text returns one line for a cell of the table. A book that cannot be read has
// its folder's name and the reason in the title column, and little else.
func (r *Row) Text(c Column) string {
	switch {
	case c.kind == pathColumn:
		return r.Location.Path()
	case c.kind == verdictColumn && r.Signoff.Status() == draft.Unreviewed:
		return ""
	case c.kind == verdictColumn:
		return r.Signoff.Status().Label()
	case r.Err != nil && c.kind == statusColumn:
		return msg.T("library.unreadable")
	case r.Err != nil && c.key == catalog.Title:
		return msg.T("library.unreadableTitle", "name", r.Name(), "cause", r.Err.Error())
	case r.Err != nil:
		return ""
	}
	switch c.kind {
	case statusColumn:
		return r.Tally.String()
	case uidColumn:
		return r.UID()
	case standardColumn:
		return r.Standard.String()
	case durationColumn:
		return clock(r.Duration)
	case noColumn, pathColumn, verdictColumn, fieldColumn:
	}
	text := ""
	for _, cell := range r.cells {
		if !r.holds(cell, c.key) {
			continue
		}
		value := r.value(cell)
		switch f := r.schema.Fields[cell.field]; f.Kind {
		case catalog.KindLanguage:
			value = f.Show(value)
		case catalog.KindParagraph:
			value = catalog.OneLine(value)
		default:
		}
		if text != "" {
			text += "; "
		}
		text += value
	}
	return text
}

func clock(d time.Duration) string {
	if d <= 0 {
		return ""
	}
	seconds := int64(d.Round(time.Second) / time.Second)
	return fmt.Sprintf("%d:%02d:%02d", seconds/3600, seconds/60%60, seconds%60)
}
