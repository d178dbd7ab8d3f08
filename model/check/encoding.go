package check

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"dtbmeta/internal/invisible"
	"dtbmeta/internal/msg"
	"dtbmeta/model/book"
	"dtbmeta/model/catalog"
	"dtbmeta/model/internal/private"
)

// misdeclaration is how a file's declarations stand to its bytes. Files with equal ones share a finding.
type misdeclaration struct {
	declared, actual string
	guessed, plain   bool
	// likelier is the encoding that the file points to, against the user's choice.
	likelier string
	lossy    bool
	// fatal is set when it is the XML declaration that is wrong, which parsers obey.
	fatal bool
}

func (r *run) misdeclared(d *book.Document) (m misdeclaration, line int, found bool) {
	labels := r.Labels(d)
	wrong := slices.IndexFunc(labels, d.Misnames)
	if wrong < 0 && (private.Of(d).Doubt == nil || d.MostlyUTF8) {
		return m, 0, false
	}
	m.actual, _ = book.EncodingNamed(d.Encoding)
	m.guessed, m.plain, m.lossy = d.Guessed, d.Plain, d.Lossy
	if private.Of(d).Doubt != nil {
		m.likelier = private.Of(d).Doubt.Likelier
	}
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
	places := []string{"files", r.files(where), "declared", m.declared, "actual", m.actual, "likelier", m.likelier}
	if doubt := private.Of(where.documents[0]).Doubt; doubt != nil {
		places = append(places, "sample", brief(doubt.Sample))
	}
	finding := Finding{Rule: "encoding-declaration", Severity: Warning, Field: field}
	switch {
	case m.plain:
		finding.Text = msg.New("check.encodingsDisagree", places...)
	case m.likelier != "":
		finding.Text = msg.New("check.encodingOverruled", places...)
	case m.declared == "" && m.guessed:
		finding.Text = msg.New("check.encodingNone", places...)
	case m.guessed:
		finding.Text = msg.New("check.encodingGuessed", places...)
	default:
		finding.Text = msg.New("check.encoding", places...)
	}
	if m.fatal && m.likelier == "" {
		finding.Severity = Error
	}
	// Unicode is never there by chance, so no other encoding is declared over it.
	if m.declared != "" && !strings.HasPrefix(m.likelier, "utf-") {
		repairs := inEach(where, book.Repair{Kind: book.Declare, Value: m.actual})
		finding.Fixes = []Fix{repair(msg.New("fix.declare", "encoding", m.actual), !m.guessed && !m.lossy && m.likelier == "", repairs)}
	}
	r.across(where, finding)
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
	where := map[misdeclaration]*spread{}
	for i, d := range r.view.Documents {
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
}

// checkBytes reports the bytes that mean nothing in their file's encoding.
func checkBytes(r *run) {
	var lossy, strayed spread
	strays := 0
	for _, d := range r.view.Documents {
		if d.MostlyUTF8 {
			strayed.note(d, private.Of(d).Doubt.Line)
			strays += private.Of(d).Doubt.Strays
		} else if d.Lossy {
			lossy.note(d, 0)
		}
	}
	if len(lossy.documents) > 0 {
		r.across(lossy, Finding{Text: msg.New("check.lossy", "actual", lossy.documents[0].Encoding, "files", r.files(lossy))})
	}
	if strays > 0 {
		first := private.Of(strayed.documents[0]).Doubt
		letter := invisible.Show(first.Letter)
		text := msg.Count("check.strays", strays, "files", r.files(strayed), "byte", fmt.Sprintf("0x%02X", first.Byte), "letter", letter, "sample", brief(first.Sample))
		fix := repair(msg.Count("fix.strays", strays, "letter", letter), false, inEach(strayed, book.Repair{Kind: book.ConvertToUTF8}))
		r.across(strayed, Finding{Text: text, Fixes: []Fix{fix}})
	}
}
