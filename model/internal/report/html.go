package report

import (
	"bufio"
	"cmp"
	_ "embed"
	"html/template"
	"io"
	"slices"
	"sync"
	"time"

	"dtbmeta/internal/msg"
	"dtbmeta/model/book"
	"dtbmeta/model/check"
	"dtbmeta/model/internal/signoff"
)

var (
	//go:embed report.html
	pageSource string
	//go:embed report.css
	pageStyle string
)

var pageTemplate = sync.OnceValue(func() *template.Template {
	return template.Must(template.New("").Option("missingkey=error").Funcs(template.FuncMap{
		"offer": offerOf, "subjects": subjectsOf, "items": itemsHeading, "place": placeIn, "legible": legible,
	}).Parse(pageSource))
})

type page struct {
	Words                 map[string]string
	Language, Title, Made string
	InAll, Fixable        string
	Style                 template.CSS
	Single                bool
	*Report
	Bars []bar
	List []listed
	// Reviewed counts the books of each status, and is empty if none has a verdict.
	Reviewed []reviewed
	Rejected []listed
}

type reviewed struct {
	Status signoff.Status
	Books  int
}

type bar struct {
	Fault
	Percent int
}

type listed struct {
	*Book
	Number int
}

// Verdict returns the book's latest verdict, or nil.
func (l listed) Verdict() *signoff.Verdict {
	if v, ok := l.Signoff.Verdict(); ok {
		return &v
	}
	return nil
}

type section struct {
	listed
	Words    map[string]string
	Single   bool
	Findings []check.Finding
	// Empty holds the hints of empty fields, which share one line so that they do not bury the faults.
	Empty []check.Finding
	Items []shownItem
}

type shownItem struct {
	book.Item
	Label string
}

// WriteHTML writes one page that needs no other file and no script.
func (r *Report) WriteHTML(w io.Writer) error {
	out, p := bufio.NewWriterSize(w, 64<<10), r.page()
	if err := pageTemplate().ExecuteTemplate(out, "start", p); err != nil {
		return err
	}
	for c, err := range r.Details {
		if err != nil {
			return err
		}
		s := section{listed: r.listed(c.Index), Words: p.Words, Single: p.Single}
		for _, f := range c.Findings {
			if f.Rule == "field-recommended" && f.Waiver == nil {
				s.Empty = append(s.Empty, f)
			} else {
				s.Findings = append(s.Findings, f)
			}
		}
		for _, item := range c.Items {
			shown := shownItem{Item: item}
			if f := c.Schema.Match(item.Name, item.Element); f != nil {
				if shown.Label, shown.Value = f.Label(), f.Show(item.Value); f.Hidden {
					continue
				}
			}
			s.Items = append(s.Items, shown)
		}
		if err := pageTemplate().ExecuteTemplate(out, "book", s); err != nil {
			return err
		}
	}
	if err := pageTemplate().ExecuteTemplate(out, "end", p); err != nil {
		return err
	}
	return out.Flush()
}

func (r *Report) listed(index int) listed { return listed{&r.Books[index], index + 1} }

func (r *Report) page() page {
	p := page{
		Report: r, Words: pageWords(), Language: msg.Language().String(), Style: template.CSS(pageStyle),
		Title:  msg.N("report.title", len(r.Books)),
		Made:   msg.T("report.made", "date", r.Made.Format(time.DateOnly), "profile", r.Profile),
		Single: len(r.Books) == 1,
	}
	faults := r.Faults
	p.InAll = msg.T("report.inAll", "tally", p.Tally.String())
	if p.Tally.SafeFixes > 0 {
		p.Fixable = msg.N("report.safeFixes", p.Tally.SafeFixes)
	}
	if p.Single {
		p.Title = msg.T("report.titleOf", "name", legible(r.Books[0].Name))
		faults = r.findingsByRule()
	}
	for _, f := range faults {
		p.Bars = append(p.Bars, bar{f, 100 * f.Books / faults[0].Books})
	}
	slices.SortStableFunc(p.Bars, func(a, b bar) int { return cmp.Compare(b.Severity, a.Severity) })
	for _, i := range r.Listed {
		p.List = append(p.List, r.listed(i))
		if r.Books[i].Signoff.Status() == signoff.Rejected {
			p.Rejected = append(p.Rejected, r.listed(i))
		}
	}
	for status, books := range slices.Backward(r.Verdicts[:]) {
		if books > 0 && r.Verdicts[signoff.Unreviewed] < len(r.Books) {
			p.Reviewed = append(p.Reviewed, reviewed{signoff.Status(status), books})
		}
	}
	return p
}

// findingsByRule is the chart of one book, which counts findings where that of a library counts books.
func (r *Report) findingsByRule() []Fault {
	var faults []Fault
	for c, err := range r.Details {
		if err != nil {
			break // the book's own section meets it again
		}
		for _, f := range c.Findings {
			if f.Waiver != nil {
				continue
			}
			i := slices.IndexFunc(faults, func(known Fault) bool { return known.Rule == f.Rule && known.Severity == f.Severity })
			if i < 0 {
				i, faults = len(faults), append(faults, Fault{Rule: f.Rule, Severity: f.Severity})
			}
			faults[i].Books++
		}
	}
	slices.SortStableFunc(faults, func(a, b Fault) int { return b.Books - a.Books })
	return faults
}
