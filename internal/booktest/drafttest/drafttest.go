// Package drafttest opens, edits and saves books in tests, and fails the test at any error.
package drafttest

import (
	"fmt"
	"strings"
	"testing"

	"dtbmeta/model/book"
	"dtbmeta/model/catalog"
	"dtbmeta/model/check"
	"dtbmeta/model/draft"
)

// Must fails the test unless err is nil.
func Must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// Equal fails the test unless got prints as want does.
func Equal(t testing.TB, got any, want string) {
	t.Helper()
	if text := fmt.Sprint(got); text != want {
		t.Errorf("\n got %s\nwant %s", text, want)
	}
}

// Refused fails the test unless there is an error that holds the words.
func Refused(t testing.TB, err error, words string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), words) {
		t.Errorf("got the error %v, want one with %q", err, words)
	}
}

// Locate returns the one book at a path.
func Locate(t testing.TB, path string) book.Location {
	t.Helper()
	found, err := book.Find(path)
	if err != nil || len(found) != 1 {
		t.Fatalf("found %v, %v", found, err)
	}
	return found[0]
}

// Load reads and measures the book at a path.
func Load(t testing.TB, path string) *draft.Draft {
	t.Helper()
	return LoadWith(t, path, draft.Options{})
}

// LoadWith is Load with options.
func LoadWith(t testing.TB, path string, o draft.Options) *draft.Draft {
	t.Helper()
	d, err := draft.Load(t.Context(), Locate(t, path), o)
	Must(t, err)
	return d
}

// Set gives a field or item these values, right or wrong. No values remove it.
func Set(t testing.TB, d *draft.Draft, name string, values ...string) {
	t.Helper()
	_, err := d.Assign(true, draft.Assignment{Name: name, Values: values})
	Must(t, err)
}

// First returns the first item of a field.
func First(d *draft.Draft, key catalog.Key) book.Item { return d.Items(d.Schema().Field(key))[0] }

// Save saves a draft, and returns the book loaded afresh.
func Save(t testing.TB, d *draft.Draft) *draft.Draft {
	t.Helper()
	return SaveWith(t, d, draft.SaveOptions{})
}

// SaveWith is Save with options.
func SaveWith(t testing.TB, d *draft.Draft, o draft.SaveOptions) *draft.Draft {
	t.Helper()
	_, err := d.Prepare(o).Commit(t.Context())
	Must(t, err)
	return LoadWith(t, d.Book().Location.Path(), d.Options())
}

// Findings words a draft's findings as "error date-invalid [Use 2020-03-05!]; …", where ! marks a safe fix.
func Findings(d *draft.Draft) string {
	var all []string
	for _, f := range d.Findings() {
		all = append(all, Summary(f))
	}
	return strings.Join(all, "; ")
}

// Summary words one finding as Findings does.
func Summary(f check.Finding) string {
	text := f.Severity.String() + " " + string(f.Rule)
	for _, fix := range f.Fixes {
		label := fix.Label.String()
		if fix.Safe {
			label += "!"
		}
		text += " [" + label + "]"
	}
	return text
}
