package check

import (
	"slices"
	"strings"
	"unicode"

	"dtbmeta/model/book"
	"dtbmeta/model/internal/private"
)

// distrustGuesses takes the safety from every fix that would write, or write over,
// letters that were read in a doubtful encoding. It would make the guess permanent.
func (r *run) distrustGuesses(findings []Finding) {
	if !slices.ContainsFunc(r.view.Documents, func(d *book.Document) bool { return private.Of(d).Doubt != nil }) {
		return
	}
	for n := range findings {
		for i, fix := range findings[n].Fixes {
			if fix.Safe && r.restsOnGuess(fix) {
				// The findings about files are kept between runs, and the doubt may pass.
				findings[n].Fixes = slices.Clone(findings[n].Fixes)
				findings[n].Fixes[i].Safe = false
			}
		}
	}
}

func (r *run) restsOnGuess(fix Fix) bool {
	hasLetters := func(value string) bool {
		return strings.ContainsFunc(value, func(c rune) bool { return c > unicode.MaxASCII })
	}
	after, mainInDoubt := *r.State, private.Of(r.view.Documents[0]).Doubt != nil
	after.Edits = r.Clone()
	fix.apply(&after)
	for _, item := range after.Items {
		if old, _ := r.Item(item.ID); mainInDoubt && !old.Equal(item) && hasLetters(old.Value+item.Value) {
			return true
		}
	}
	for _, repair := range after.Repairs[len(r.Repairs):] {
		if source, _ := after.Item(repair.Item); mainInDoubt && hasLetters(source.Value+repair.Value) {
			return true
		}
		if repair.Kind != book.SetSpot && repair.Kind != book.AlignSpot {
			continue
		}
		i := slices.IndexFunc(r.view.Documents, func(d *book.Document) bool { return d.Name == repair.File })
		if i >= 0 && private.Of(r.view.Documents[i]).Doubt != nil && hasLetters(r.view.Documents[i].Spots[repair.Spot].Value) {
			return true
		}
	}
	return false
}
