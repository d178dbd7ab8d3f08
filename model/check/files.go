package check

import (
	"slices"

	"dtbmeta/internal/msg"
	"dtbmeta/model/book"
)

func checkInterrupted(r *run) {
	if c := r.view.Contents; c != nil && c.Interrupted {
		r.add(Finding{Rule: "save-interrupted", Text: msg.New("check.interrupted")})
	}
}

var missingTexts = [...]string{
	book.SMILFile: "check.missingSMIL", book.TextFile: "check.missingText", book.NavigationFile: "check.missingOther",
	book.AudioFile: "check.missingAudio", book.ImageFile: "check.missingImage", book.OtherFile: "check.missingOther",
}

// missingDoubts leaves the times alone when audio is missing: they are measured from the SMIL files.
var missingDoubts = [len(missingTexts)]measures{book.SMILFile: everything, book.TextFile: media, book.NavigationFile: media}

func checkLinks(r *run) {
	c := r.view.Contents
	if c == nil {
		return
	}
	report := func(rule Rule, links []book.Link, text func(names string) msg.Text) {
		if len(links) == 0 {
			return
		}
		names := make([]string, len(links))
		var doubts measures
		for i, l := range links {
			if rule != "file-case" {
				doubts |= missingDoubts[l.Kind]
			}
			names[i] = l.Href
		}
		r.add(Finding{Rule: rule, Text: text(shortList(names)), File: r.Book.ShortName(links[0].From), Line: links[0].Line, Files: names, doubts: doubts})
	}
	var byKind [len(missingTexts)][]book.Link
	for _, l := range c.Missing {
		byKind[l.Kind] = append(byKind[l.Kind], l)
	}
	for kind, links := range byKind {
		report("file-missing", links, func(names string) msg.Text { return msg.Count(missingTexts[kind], len(links), "names", names) })
	}
	report("file-outside", c.Outside, func(names string) msg.Text { return msg.Count("check.outside", len(c.Outside), "names", names) })
	report("file-case", c.WrongCase, func(string) msg.Text {
		return msg.Count("check.case", len(c.WrongCase), "link", brief(c.WrongCase[0].Href), "name", brief(c.WrongCase[0].Found))
	})
	if len(c.Unreadable) > 0 {
		finding := Finding{Rule: "file-unreadable", File: c.Unreadable[0].Name}
		finding.Text = msg.Count("check.unreadable", len(c.Unreadable), "cause", c.Unreadable[0].Err.Error())
		for _, u := range c.Unreadable {
			finding.Files = append(finding.Files, u.Name)
		}
		r.add(finding)
	}
}

// checkForm reports what stops an XML parser.
func checkForm(r *run) {
	var stray, bare spread
	var malformed []spread
	for _, d := range r.view.Documents {
		if d.StrayStart {
			stray.note(d, 1)
		}
		if d.AmpersandLine > 0 {
			bare.note(d, d.AmpersandLine)
		}
		// The HTML of DAISY 2.0 was never meant to be XML.
		if d.Malformed.IsZero() || r.earlier && !d.XML {
			continue
		}
		i := slices.IndexFunc(malformed, func(s spread) bool { return s.documents[0].Malformed.ID() == d.Malformed.ID() })
		if i < 0 {
			i, malformed = len(malformed), append(malformed, spread{})
		}
		malformed[i].note(d, d.MalformedLine)
	}
	if len(stray.documents) > 0 {
		fix := repair(msg.New("fix.start"), true, inEach(stray, book.Repair{Kind: book.MendStart}))
		r.across(stray, Finding{Rule: "xml-start", Text: msg.New("check.start", "files", r.files(stray)), Fixes: []Fix{fix}})
	}
	if len(bare.documents) > 0 {
		fix := repair(msg.New("fix.ampersand"), true, inEach(bare, book.Repair{Kind: book.MendAmpersands}))
		r.across(bare, Finding{Rule: "xml-ampersand", Text: msg.New("check.ampersand", "files", r.files(bare)), Fixes: []Fix{fix}})
	}
	for _, s := range malformed {
		text := msg.New("check.malformed", "files", r.files(s), "cause", s.documents[0].Malformed.String())
		r.across(s, Finding{Rule: "xml-malformed", Text: text, doubts: r.spoiltBy(s)})
	}
}

// spoiltBy returns what is in doubt when some files are not well-formed. A tag left open among the entries can hide the next ones.
func (r *run) spoiltBy(malformed spread) measures {
	entries := r.structure().Entries
	for _, d := range malformed.documents {
		if (d.Role == book.NCC || d.Role == book.NCX) && len(entries) > 0 && d.MalformedLine >= entries[0].Line {
			return counts
		}
	}
	return 0
}
