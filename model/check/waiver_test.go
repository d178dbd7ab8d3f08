package check_test

import (
	"slices"
	"testing"

	dt "dtbmeta/internal/booktest/drafttest"
	"dtbmeta/internal/msg"
	"dtbmeta/model/check"
)

// A failure means that a message has translated words in a place that is taken for the book's own: see signoff.bookWords.
func TestAWaiverHoldsInEveryLanguage(t *testing.T) {
	t.Cleanup(func() { msg.Use("en") })
	for rule, fixtures := range allFixtures(t) {
		for _, f := range fixtures {
			if msg.Use("en"); f.findings == "" {
				continue
			}
			d := f.load(t)
			dt.Must(t, d.Waive("Jo", "Agreed", d.Findings()...))
			for _, language := range []string{"fr", "es"} {
				msg.Use(language)
				d.Reword()
				if at := slices.IndexFunc(d.Findings(), func(f check.Finding) bool { return f.Waiver == nil }); at >= 0 {
					t.Errorf("%s: not waived in %s: %s", rule, language, d.Findings()[at].Text)
				}
			}
		}
	}
}
