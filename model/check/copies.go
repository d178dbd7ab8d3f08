package check

import (
	"slices"
	"strings"
	"unicode"

	"dtbmeta/internal/invisible"
	"dtbmeta/internal/msg"
	"dtbmeta/model/book"
	"dtbmeta/model/catalog"
	"dtbmeta/model/internal/charset"
	"dtbmeta/model/internal/family"
)

// disagreement is the copies of one field that differ from its items.
type disagreement struct {
	copies []book.Copy
	// agreed is set when some other copy does agree.
	agreed bool
}

func checkCopies(r *run) {
	type kind struct {
		field *catalog.Field
		title bool
	}
	var kinds []kind
	found := map[kind]*disagreement{}
	resolver := r.Resolver()
	uid, _ := r.UID()
	for _, c := range r.view.Copies {
		if !c.Binding || len(r.filled(c.Field)) == 0 {
			continue
		}
		k := kind{c.Field, c.Title}
		d := found[k]
		if d == nil {
			d = &disagreement{}
			kinds, found[k] = append(kinds, k), d
		}
		if value, kept := resolver.Resolve(c); !kept || c.Unique && isUID(uid, value) || !c.Unique && resolver.Has(c.Field, value) {
			d.agreed = true
		} else {
			c.Value = value
			d.copies = append(d.copies, c)
		}
	}
	for _, k := range kinds {
		if len(found[k].copies) > 0 {
			r.differing(found[k])
		}
	}
}

// isUID is exact, as validators are. Other copies may differ in white space.
func isUID(uid book.Item, value string) bool {
	return uid.Blank() || value == uid.Value || value == strings.TrimSpace(uid.Value)
}

func (r *run) differing(d *disagreement) {
	first := d.copies[0]
	f, items := first.Field, r.filled(first.Field)
	if first.Unique {
		uid, _ := r.UID()
		items = []book.Item{uid}
	} else if first.Title {
		items = items[:1]
	}
	where := spread{documents: make([]*book.Document, 0, len(d.copies))}
	places := 0
	noted := make(map[*book.Document]bool, len(d.copies))
	for _, c := range d.copies {
		places += len(c.Places)
		for _, p := range c.Places {
			if !noted[p.Document] {
				where.note(p.Document, p.Document.Spots[p.Spot].Line)
			}
			// One copy's places are in file order, and note passes over a repeat by itself.
			if len(d.copies) > 1 {
				noted[p.Document] = true
			}
		}
	}
	finding := Finding{Rule: "copy-differs", Field: f, Item: items[0].ID, Text: differenceText(first, r.files(where), items[0].Value)}
	if first.Unique {
		finding.Rule = "uid-differs"
		if !family.Of(r.Book.Standard).StrictCopies {
			finding.Severity = Warning
		}
	}
	own, theirs := f.Clean(items[0].Value), f.Clean(first.Value)
	if mended, _ := f.Accept(charset.Unmangle(own), ""); len(d.copies) == 1 && mended == theirs && mended != own {
		return // the item has a finding of its own, whose fix makes it agree
	}
	worthless := !slices.ContainsFunc(d.copies, func(c book.Copy) bool { return !isWorthless(c, own) })
	// When every copy of the identifier has one other value, it may be the item that is wrong.
	outvoted := !d.agreed && len(d.copies) == 1
	safe := len(items) == 1 && isSound(f, own) && (worthless || first.Unique && !outvoted)
	for _, item := range items[:min(len(items), 3)] {
		if flaw := f.Judge(f.Clean(item.Value), ""); flaw != nil && !flaw.Doubt {
			continue // a wrong value is not to be spread
		}
		label := msg.Count("fix.align", places)
		if len(items) > 1 {
			label = msg.New("fix.alignTo", "value", brief(item.Value))
		}
		finding.Fixes = append(finding.Fixes, Fix{label, safe, func(s *book.State) { s.Repair(alignments(d.copies, item.ID)...) }})
	}
	if len(items) == 1 && outvoted && isSound(f, theirs) && theirs != own {
		finding.Fixes = append(finding.Fixes, useValue(items[0].ID, theirs, false))
	}
	r.across(where, finding)
}

func differenceText(c book.Copy, files, value string) msg.Text {
	empty := strings.TrimSpace(c.Value) == ""
	shown, own := brief(c.Value), brief(value)
	if a, b := invisible.Contrast(c.Value, value); a != c.Value || b != value {
		shown, own = brief(a), brief(b)
	}
	switch {
	case empty && c.Title:
		return msg.New("check.titleEmpty", "files", files)
	case empty:
		return msg.New("check.copyEmpty", "files", files)
	case c.Unique:
		return msg.New("check.uidDiffers", "files", files, "copy", shown, "value", own)
	case c.Title:
		return msg.New("check.titleDiffers", "files", files, "copy", shown, "value", own)
	}
	return msg.New("check.copyDiffers", "files", files, "copy", shown, "value", own)
}

// isWorthless reports whether overwriting a copy with the item's value loses nothing.
func isWorthless(c book.Copy, own string) bool {
	value := c.Field.Clean(c.Value)
	accepted, _ := c.Field.Accept(charset.Unmangle(value), "")
	return accepted == own || isPlaceholder(c.Field, value) || lostLetters(value) && isRemnant(value, own)
}

// isRemnant reports whether text with lost letters can be what is left of a value.
func isRemnant(damaged, value string) bool {
	for _, part := range strings.FieldsFunc(strings.ReplaceAll(damaged, "ï¿½", "?"), func(c rune) bool { return c == '?' || c == unicode.ReplacementChar }) {
		var found bool
		if _, value, found = strings.Cut(value, strings.TrimSpace(part)); !found {
			return false
		}
	}
	return true
}

func isSound(f *catalog.Field, value string) bool {
	return !isPlaceholder(f, value) && !lostLetters(value) && charset.Unmangle(value) == value && f.Judge(value, "") == nil
}

func alignments(copies []book.Copy, item book.ItemID) []book.Repair {
	var repairs []book.Repair
	for _, c := range copies {
		for _, p := range c.Places {
			repairs = append(repairs, book.Repair{Kind: book.AlignSpot, File: p.Document.Name, Spot: p.Spot, Item: item})
		}
	}
	return repairs
}

func checkRequiredCopies(r *run) {
	uid, _ := r.UID()
	title, _ := r.first(catalog.Title)
	r.missingCopy(r.survey.noUID, uid, "dtb:uid", book.AddCopy)
	r.missingCopy(r.survey.noTitleMeta, title, "dc:Title", book.AddCopy)
	r.missingCopy(r.survey.noTitle, title, "<title>", book.AddTitle)
}

// missingCopy says nothing while the item itself is missing, which is the fault to mend first.
func (r *run) missingCopy(where spread, item book.Item, name string, kind book.RepairKind) {
	if len(where.documents) == 0 || item.Blank() {
		return
	}
	add := func(s *book.State) { s.Repair(inEach(where, book.Repair{Kind: kind, Name: name, Item: item.ID})...) }
	r.across(where, Finding{
		Rule: "copy-missing", Field: r.FieldOf(item), Item: item.ID,
		Text:  msg.New("check.copyMissing", "name", name, "files", r.files(where)),
		Fixes: []Fix{{msg.Count("fix.add", len(where.documents)), true, add}},
	})
}
