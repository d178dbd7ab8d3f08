package signoff

import (
	"crypto/sha256"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"dtbmeta/internal/msg"
	"dtbmeta/model/book"
	"dtbmeta/model/catalog"
	"dtbmeta/model/check"
)

// Unreadable is the rule of the finding that names a sign-off file which cannot be read.
const Unreadable check.Rule = "signoff-unreadable"

// Apply is Mark, with a finding for a file that cannot be read. With ignore, nothing is waived.
func Apply(r *Record, findings []check.Finding, items []book.Item, ignore bool) []check.Finding {
	switch {
	case r != nil && r.err != nil:
		return withTrouble(findings, r.err, ignore)
	case r == nil || ignore || len(r.waivers) == 0:
		return findings
	}
	return Mark(r, findings, items)
}

// Mark returns a book's findings with the waived ones marked and last, and none of their fixes safe.
// items are those that the findings are about.
func Mark(r *Record, findings []check.Finding, items []book.Item) []check.Finding {
	var ids []string
	if r != nil && len(r.waivers) > 0 {
		ids = identities(findings, items)
	}
	var standing, waived []check.Finding
	for i, f := range findings {
		if f.Waiver = nil; ids != nil {
			f.Waiver = r.waivers[ids[i]]
		}
		if f.Waiver == nil {
			standing = append(standing, f)
		} else {
			waived = append(waived, withoutSafeFixes(f))
		}
	}
	return append(standing, waived...)
}

// withTrouble makes no fix safe, since the file may hold a waiver for any of them.
func withTrouble(findings []check.Finding, err error, ignore bool) []check.Finding {
	findings = slices.Clone(findings)
	for i, f := range findings {
		if !ignore {
			findings[i] = withoutSafeFixes(f)
		}
	}
	at := slices.IndexFunc(findings, func(f check.Finding) bool { return f.Severity < check.Error })
	if at < 0 {
		at = len(findings)
	}
	return slices.Insert(findings, at, check.Finding{Rule: Unreadable, Severity: check.Warning, Text: msg.Literal(err.Error()), File: "*" + Suffix})
}

func withoutSafeFixes(f check.Finding) check.Finding {
	f.Fixes = slices.Clone(f.Fixes)
	for i := range f.Fixes {
		f.Fixes[i].Safe = false
	}
	return f
}

// Waive records that some of a book's findings may pass, or with no reason that they no longer may.
// all is the findings as the rules gave them. A chosen one that is not among them is one across books.
func Waive(l book.Location, all []check.Finding, items []book.Item, by, reason string, chosen []check.Finding) error {
	name, key := fileOf(l)
	ids := identities(all, items)
	var entries file
	for _, f := range chosen {
		entry := waiverEntry{Book: key, Rule: string(f.Rule), Finding: tidy(f.Text.String()), By: tidy(by), When: now(), Reason: tidy(reason)}
		entry.Withdrawn, entry.ID = reason == "", identity(f, items)
		if at := slices.IndexFunc(all, f.Same); at >= 0 {
			entry.ID = ids[at]
		}
		entries.Waivers = append(entries.Waivers, entry)
	}
	return appendTo(name, entries)
}

// identities numbers the findings that are alike, so that a waiver covers only one.
func identities(findings []check.Finding, items []book.Item) []string {
	ids, seen := make([]string, len(findings)), map[string]int{}
	for i, f := range findings {
		id := identity(f, items)
		if ids[i], seen[id] = id, seen[id]+1; seen[id] > 1 {
			ids[i] += "-" + strconv.Itoa(seen[id])
		}
	}
	return ids
}

// identity is the same for one fault in every language, on any line and wherever the book is
// kept. It differs once the value, the files, or a name or number in the message is another.
func identity(f check.Finding, items []book.Item) string {
	facts := append([]string{string(f.Rule), f.Text.ID(), f.File}, f.Files...)
	if f.Field != nil || f.Item != 0 { // any other name may be a translated label
		facts = append(facts, strings.ToLower(f.Name))
	}
	if at := slices.IndexFunc(items, func(item book.Item) bool { return item.ID == f.Item }); at >= 0 {
		facts = append(facts, catalog.OneLine(items[at].Value))
	}
	var figures []string
	for place, text := range f.Text.Places() {
		switch text = namedCharacter.ReplaceAllString(text, ""); {
		case place == "line", place == "value" && f.Item != 0:
		case f.Rule.AcrossBooks() && place != "value" && place != "uid":
			// What is said of other books depends on which were checked with this one.
		case slices.Contains(bookWords, place), place == "other" && f.Rule == "set-differs":
			facts = append(facts, text)
		default:
			figures = append(figures, figuresIn(text)...)
		}
	}
	slices.Sort(figures)
	return fmt.Sprintf("%.12x", sha256.Sum256([]byte(strings.Join(append(facts, slices.Compact(figures)...), "\x00"))))
}

// bookWords are the places of a message that hold words of the book. Others may hold translated ones.
var bookWords = []string{"value", "uid", "copy", "name", "link", "declared", "actual", "marked"}

// namedCharacter is how a message shows an invisible character, in the user's language.
var namedCharacter = regexp.MustCompile(`\[[^]]*]`)

// figuresIn picks the numbers and the names of files out of a text in any language.
func figuresIn(text string) []string {
	var figures []string
	for word := range strings.FieldsSeq(text) {
		word = word[strings.LastIndexAny(word, `/\`)+1:]
		word = strings.TrimFunc(word, func(c rune) bool { return !unicode.IsLetter(c) && !unicode.IsDigit(c) })
		if strings.ContainsAny(word, ".0123456789") {
			figures = append(figures, word)
		}
	}
	return figures
}
