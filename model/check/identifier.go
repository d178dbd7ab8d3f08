package check

import (
	"slices"
	"strings"

	"dtbmeta/internal/msg"
	"dtbmeta/model/book"
	"dtbmeta/model/catalog"
	"dtbmeta/model/internal/structure"
)

// judgeIdentifier withholds the safe fixes that would write an identifier into the book's other files while it is in doubt.
func (r *run) judgeIdentifier(findings []Finding) {
	field := r.Schema.Field(catalog.Identifier)
	for i := range findings {
		f := &findings[i]
		fix, safe := f.SafeFix()
		if !safe || f.Field != field && f.Rule != "name-unknown" {
			continue
		}
		uid, _ := r.UID()
		if len(f.Files) == 0 {
			// A fix of the item itself reaches every copy, if it makes the identifier another.
			after := &book.State{Book: r.Book, Schema: r.Schema, Edits: r.Clone()}
			fix.Apply(after)
			was := uid.Value
			if uid, _ = after.UID(); catalog.OneLine(uid.Value) == catalog.OneLine(was) {
				continue
			}
		}
		value := field.Clean(uid.Value)
		if lost, ok := r.rivalIdentifier(value, f.Rule != "copy-missing"); ok {
			f.withhold(func(fix string) msg.Text { return msg.New("fix.losing", "fix", fix, "value", brief(lost)) })
		} else if r.SharesUID != nil && r.SharesUID(value) {
			f.withhold(sharedLabel)
		}
	}
}

func sharedLabel(fix string) msg.Text { return msg.New("fix.shared", "fix", fix) }

// WithSharedUID returns a finding as it stands once another book turns out to have the same identifier.
func (f Finding) WithSharedUID() Finding {
	if f.Field != nil && f.Field.Key == catalog.Identifier && len(f.Files) > 0 {
		f.withhold(sharedLabel)
	}
	return f
}

// rivalIdentifier returns a copy of the identifier that may be more than a slip: one of those that
// most of the files hold, or, if they are to be overwritten, one that is the last of its kind.
func (r *run) rivalIdentifier(uid string, overwriting bool) (string, bool) {
	agreeing := map[*book.Document]bool{r.view.Documents[0]: true}
	rivals := make([]book.Copy, 0, len(r.view.Copies))
	resolver := r.Resolver()
	for _, c := range r.view.Copies {
		if !c.Unique {
			continue
		}
		c.Value, _ = resolver.Resolve(c)
		if !r.survey.isSlip(c, uid) {
			rivals = append(rivals, c)
		} else if c.Field.Clean(c.Value) == uid {
			for _, p := range c.Places {
				agreeing[p.Document] = true
			}
		}
	}
	contradicting := 0
	for _, c := range rivals {
		contradicting += len(c.Places)
	}
	if contradicting >= len(agreeing) {
		return slices.MaxFunc(rivals, func(a, b book.Copy) int { return len(a.Places) - len(b.Places) }).Value, true
	}
	if !overwriting {
		return "", false
	}
	strange := r.strangeFiles(resolver)
	// A second identifier in one file, or an ISBN, names something else.
	other := func(p book.Place) bool { return agreeing[p.Document] || strange[r.Book.ShortName(p.Document)] }
	for _, c := range rivals {
		if !resolver.Has(c.Field, c.Value) && (isStandardNumber(c.Value) || slices.ContainsFunc(c.Places, other)) {
			return c.Value, true
		}
	}
	return "", false
}

// isSlip is isWorthless for a copy of the identifier. It keeps its answers, since a thousand files may each have another.
func (s *survey) isSlip(c book.Copy, uid string) bool {
	if s.slips == nil || s.slipsOf != uid {
		s.slips, s.slipsOf = map[string]bool{}, uid
	}
	slip, known := s.slips[c.Value]
	if !known {
		slip = isWorthless(c, uid)
		s.slips[c.Value] = slip
	}
	return slip
}

// strangeFiles returns those that may be another book's: they are at an end of a broken link, or have a title of their own.
func (r *run) strangeFiles(resolver *book.Resolver) map[string]bool {
	strange := map[string]bool{}
	for _, l := range r.structure().Broken {
		if !l.Misaimed && l.Source < structure.FromText {
			strange[l.File], strange[l.To] = true, true
		}
	}
	title, _ := r.first(catalog.Title)
	for _, c := range r.view.Copies {
		if d := c.Places[0].Document; c.Field.Key == catalog.Title && len(c.Places) == 1 && d.Role == book.SMIL {
			if c.Value, _ = resolver.Resolve(c); !isWorthless(c, title.Value) {
				strange[r.Book.ShortName(d)] = true
			}
		}
	}
	return strange
}

func isStandardNumber(value string) bool {
	value = strings.ToLower(value)
	digits := strings.NewReplacer("-", "", " ", "").Replace(value)
	isbn := &catalog.Field{Kind: catalog.KindISBN}
	return strings.Contains(value, "isbn") || strings.Contains(value, "issn") || strings.Contains(value, "doi") && strings.Contains(value, "10.") ||
		(len(digits) == 10 || len(digits) == 13) && isbn.Judge(digits, "") == nil
}
