package check

import (
	"cmp"
	"slices"
	"strings"

	"dtbmeta/internal/msg"
	"dtbmeta/model/book"
	"dtbmeta/model/catalog"
)

// misdeclaration is how a file's declarations stand to its bytes. Files with equal ones share a finding.
type misdeclaration struct {
	declared, actual string
	guessed, plain   bool
	// misfit is set when the guess is sure to misread some of the file, and strays when it misreads most.
	misfit, strays bool
	// fatal is set when it is the XML declaration that is wrong, which parsers obey.
	fatal bool
}

func (r *run) misdeclared(d *book.Document) (m misdeclaration, line int, found bool) {
	labels := r.Labels(d)
	wrong := slices.IndexFunc(labels, d.Misnames)
	if wrong < 0 && !d.Guessed {
		return m, 0, false
	}
	m.actual, _ = book.EncodingNamed(d.Encoding)
	m.guessed, m.plain, m.misfit, m.strays = d.Guessed, d.Plain, d.Mixed || d.Lossy, d.MostlyUTF8
	var named []string
	for _, l := range labels {
		name := l.Value
		if l.Kind == book.XMLLabel {
			name, m.fatal = cmp.Or(name, "utf-8"), d.Misnames(l) && !d.Plain
		}
		// ASCII is right in any of them, so the choice falls on what the NCC says of the whole book.
		if right, ok := book.EncodingNamed(name); ok && d.Plain && l.Kind == book.MetaSpot && right != "utf-16" {
			m.actual = right
		}
		if name = strings.ToLower(brief(name)); name != "" && (d.Plain || d.Misnames(l)) && !slices.Contains(named, name) {
			named = append(named, name)
		}
	}
	m.declared = msg.List(named, len(named))
	if wrong >= 0 {
		line = labels[wrong].Line
	}
	return m, line, true
}

func (r *run) reportMisdeclared(m misdeclaration, where spread, field *catalog.Field) {
	files := r.files(where)
	finding := Finding{Rule: "encoding-declaration", Severity: Warning, Field: field}
	switch {
	case m.plain:
		finding.Text = msg.New("check.encodingsDisagree", "files", files, "declared", m.declared)
	case m.strays:
		finding.Text = msg.New("check.encodingStrays", "files", files, "actual", m.actual)
	case m.declared == "":
		finding.Text = msg.New("check.encodingNone", "files", files, "actual", m.actual)
	case m.guessed:
		finding.Text = msg.New("check.encodingGuessed", "files", files, "declared", m.declared, "actual", m.actual)
	default:
		finding.Text = msg.New("check.encoding", "files", files, "declared", m.declared, "actual", m.actual)
	}
	if m.fatal {
		finding.Severity = Error
	}
	if m.declared != "" && !m.strays {
		repairs := inEach(where, book.Repair{Kind: book.Declare, Value: m.actual})
		finding.Fixes = []Fix{repair(msg.New("fix.declare", "encoding", m.actual), !m.misfit && (!m.guessed || r.isWestern()), repairs)}
	}
	r.across(where, finding)
}

var westernLanguages = strings.Fields("en fr es pt it de nl da sv no fi is fo ga gl ca eu af id ms sw")

// isWestern reports whether the book's language leaves windows-1252 as the only likely encoding.
func (r *run) isWestern() bool {
	languages := r.Values(catalog.Language)
	return len(languages) > 0 && !slices.ContainsFunc(languages, func(tag string) bool {
		return !slices.ContainsFunc(westernLanguages, func(western string) bool { return catalog.SameLanguage(tag, western) })
	})
}

func checkMainEncoding(r *run) {
	main := r.view.Documents[0]
	if m, line, found := r.misdeclared(main); found {
		r.reportMisdeclared(m, spread{[]*book.Document{main}, line}, r.Schema.Field(catalog.Charset))
	}
}

// checkOtherEncodings passes over files of plain ASCII, which every declaration reads rightly.
func checkOtherEncodings(r *run) {
	var kinds []misdeclaration
	var lossy spread
	where := map[misdeclaration]*spread{}
	for i, d := range r.view.Documents {
		if d.Lossy {
			lossy.note(d, 0)
		}
		if i == 0 || d.Plain {
			continue
		}
		if m, line, found := r.misdeclared(d); found {
			if where[m] == nil {
				kinds, where[m] = append(kinds, m), &spread{}
			}
			where[m].note(d, line)
		}
	}
	for _, m := range kinds {
		r.reportMisdeclared(m, *where[m], nil)
	}
	if len(lossy.documents) > 0 {
		text := msg.New("check.lossy", "actual", lossy.documents[0].Encoding, "files", r.files(lossy))
		r.across(lossy, Finding{Rule: "encoding-bytes", Text: text})
	}
}
