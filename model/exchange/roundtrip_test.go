package exchange

import (
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"dtbmeta/model/book"
	"dtbmeta/model/catalog"
	"dtbmeta/model/check"
	"dtbmeta/model/draft"
)

// unchanged exports books together and imports them again, in every format and mode.
func unchanged(t *testing.T, drafts ...*draft.Draft) {
	t.Helper()
	for _, format := range Formats() {
		f := must(Open(written(t, exported(t, format, drafts...)), drafts[0].Schema().Profile))
		if len(f.Records) != len(drafts) || len(f.Notes) > 0 {
			t.Fatalf("%s: %d records, notes %v", format, len(f.Records), f.Notes)
		}
		for i, d := range drafts {
			for _, mode := range Modes() {
				if p := NewPreview(d, f.Records[i], mode); outline(p) != "" {
					t.Errorf("%s, %s, %s: %s", d.Book().Location.Path(), format, mode, outline(p))
				}
			}
		}
	}
}

func TestExportThenImportChangesNothing(t *testing.T) {
	piece := rapid.SampledFrom([]string{"a", "É", "e\u0301", "日", " ", ".", ",", ";", " : ", "/", "=", "-", "'", `"`, "<&>", "<remove>", "\n", "007", "2020", "en", "[", "]", "978-0-00-000000-2"})
	text := rapid.Custom(func(t *rapid.T) string { return strings.Join(rapid.SliceOfN(piece, 0, 4).Draw(t, "pieces"), "") })
	for _, profile := range []string{"", "ntl"} {
		books := []*draft.Draft{sample(t, daisy2, profile, "prod:shelf=B-1"), sample(t, daisy3, profile)}
		unchanged(t, books...)
		for seed := range 15 {
			for i, d := range books {
				for j, f := range d.Schema().Fields {
					d.Replace(f, rapid.SliceOfN(text, 0, 3).Example(seed*1000+i*200+j))
				}
			}
			unchanged(t, books...)
		}
	}
}

func TestRealBooksComeBackUnchanged(t *testing.T) {
	for _, profile := range []string{"", "ntl"} {
		var drafts []*draft.Draft
		for l, err := range book.Walk(filepath.Join(shared, "books")) {
			if err != nil {
				continue
			}
			if d, err := draft.Open(l, draft.Options{Profile: must(catalog.LoadProfile(profile))}); err == nil {
				drafts = append(drafts, d)
			}
		}
		if len(drafts) == 0 {
			t.Skip("no shared books")
		}
		unchanged(t, drafts...)
	}
}

func ntlFields(d *draft.Draft) []*catalog.Field {
	return slices.DeleteFunc(slices.Clone(d.Schema().Fields), func(f *catalog.Field) bool { return f.Qualified == "" })
}

func filledForNTL(t *testing.T, name string) *draft.Draft {
	d := sample(t, name, "ntl", "source=978-0-00-000000-2", "narrator=Voice, Sam")
	for _, f := range ntlFields(d) {
		values := []string{f.Example}
		switch {
		case f.Kind == catalog.KindLanguage:
			values = []string{"en-GB", "de"}
		case f.Kind == catalog.KindParagraph:
			values[0] += "\nA second line, with <&> and 日本語."
		case f.Repeats && f.Kind == catalog.KindText:
			values = append(values, "Åre & "+f.Label())
		}
		d.Replace(f, values)
	}
	// The samples have faults on purpose, and one of them is a copy of the identifier.
	d.Attach(must(d.Book().Measure(t.Context(), nil)))
	d.ApplySafeFixes()
	for _, found := range slices.Clone(d.Findings()) {
		if found.Field != nil && found.Field.Key == catalog.Identifier && len(found.Fixes) > 0 {
			d.ApplyFix(found, found.Fixes[0])
		}
	}
	must(d.Prepare(draft.SaveOptions{}).Commit(t.Context()))
	return must(draft.Load(t.Context(), d.Book().Location, d.Options()))
}

func TestABookWithEveryNTLField(t *testing.T) {
	for _, name := range []string{daisy2, daisy3} {
		t.Run(name, func(t *testing.T) {
			d := filledForNTL(t, name)
			record := slices.DeleteFunc(ntlFields(d), func(f *catalog.Field) bool { return f.Section != catalog.Record })
			if len(ntlFields(d)) != 55 || len(record) != 8 {
				t.Errorf("%d fields, %d about the record", len(ntlFields(d)), len(record))
			}
			for _, found := range d.Findings() {
				if found.Severity == check.Error || found.Severity == check.Warning && found.Field != nil && found.Field.Qualified != "" {
					t.Errorf("%s: %s", found.Subject(), found.Text)
				}
			}
			unchanged(t, d)
			for _, format := range []Format{NTL, CSV, XLSX} {
				// The NTL record needs no profile to be chosen.
				other := sample(t, name, map[Format]string{CSV: "ntl", XLSX: "ntl"}[format])
				ok(t, preview(t, other, exported(t, format, d), Replace).Apply(other))
				must(other.Prepare(draft.SaveOptions{}).Commit(t.Context()))
				other = open(other.Book().Location.Path(), "ntl")
				for _, f := range append(ntlFields(d), d.Schema().Field(catalog.Narrator)) {
					got, want := other.Values(f.Key), d.Values(f.Key)
					if format != NTL && f.Kind == catalog.KindLanguage {
						got[0], want[0] = f.Show(got[0]), f.Show(want[0]) // a sheet has the library code alone
					}
					if !slices.Equal(got, want) || len(want) == 0 {
						t.Errorf("%s, %s: got %q, want %q", format, f.Key, got, want)
					}
				}
			}
			validate(t, d.Book().Location.Path())
		})
	}
}

func validate(t *testing.T, file string) {
	dtds := must(filepath.Abs(filepath.Join(shared, "standards", "dtd", "catalog.xml")))
	if _, err := os.Stat(dtds); err != nil {
		t.Skip("no shared DTDs")
	}
	if _, err := exec.LookPath("xmllint"); err != nil {
		t.Skip("xmllint is not installed")
	}
	cmd := exec.Command("xmllint", "--noout", "--valid", "--nonet", file)
	cmd.Env = append(os.Environ(), "XML_CATALOG_FILES="+dtds)
	if out, err := cmd.CombinedOutput(); err != nil {
		t.Errorf("%v\n%s", err, out)
	}
}

func BenchmarkExportTenThousandBooks(b *testing.B) {
	d := sample(b, daisy2, "")
	for _, format := range Formats() {
		b.Run(string(format), func(b *testing.B) {
			for b.Loop() {
				w := must(NewWriter(io.Discard, format))
				for range 10000 {
					ok(b, w.Add(d))
				}
				ok(b, w.Close())
			}
		})
	}
}

func BenchmarkOpenSheetOfTenThousandRows(b *testing.B) {
	books := slices.Repeat([]*draft.Draft{sample(b, daisy2, "")}, 10000)
	for _, format := range []Format{CSV, XLSX} {
		path := written(b, exported(b, format, books...))
		b.Run(string(format), func(b *testing.B) {
			for b.Loop() {
				must(Open(path, nil))
			}
		})
	}
}
