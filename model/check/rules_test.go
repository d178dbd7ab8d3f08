package check_test

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"dtbmeta/internal/booktest"
	dt "dtbmeta/internal/booktest/drafttest"
	"dtbmeta/model/catalog"
	"dtbmeta/model/check"
	"dtbmeta/model/draft"
)

// fixture is a book with all its findings, as drafttest.Findings words them.
type fixture struct {
	book     *booktest.Book
	findings string
	// profile is the text of a profile after its name, and beside another volume.
	profile string
	beside  *booktest.Book
}

func (f fixture) under(profile string) fixture {
	f.profile = profile
	return f
}

func (f fixture) with(volume *booktest.Book) fixture {
	f.beside = volume
	return f
}

func gives(b *booktest.Book, findings string) fixture { return fixture{book: b, findings: findings} }

func passes(b *booktest.Book) fixture { return fixture{book: b} }

func (f fixture) load(t *testing.T) *draft.Draft {
	t.Helper()
	root := t.TempDir()
	if f.beside != nil {
		f.beside.FolderAt(filepath.Join(root, "beside"))
	}
	file := filepath.Join(root, "house.toml")
	booktest.Write(t, file, "version = 1\nname = 'House'\n"+f.profile)
	p, err := catalog.LoadProfile(file)
	dt.Must(t, err)
	return dt.LoadWith(t, f.book.FolderAt(filepath.Join(root, "book")), draft.Options{Profile: p})
}

// fixtures holds, for each rule, books that trip it and books near them that do not.
type fixtures map[check.Rule][]fixture

var fixtureSets = []func(*testing.T) fixtures{valueFixtures, itemFixtures, copyFixtures, measureFixtures, fileFixtures}

// declare lets a test file add its own fixtures: func init() { declare(linkFixtures) }.
func declare(set func(*testing.T) fixtures) { fixtureSets = append(fixtureSets, set) }

func allFixtures(t *testing.T) fixtures {
	all := fixtures{}
	for _, set := range fixtureSets {
		for rule, list := range set(t) {
			all[rule] = append(all[rule], list...)
		}
	}
	return all
}

func TestEveryRuleHasFixturesATitleAndAnEntryInTheManual(t *testing.T) {
	manual, err := os.ReadFile("../../docs/rules.md")
	dt.Must(t, err)
	all := allFixtures(t)
	for _, rule := range check.Rules() {
		trips := func(f fixture) bool { return strings.Contains(f.findings, " "+string(rule)) }
		if !slices.ContainsFunc(all[rule], trips) || !slices.ContainsFunc(all[rule], func(f fixture) bool { return !trips(f) }) {
			t.Errorf("%s needs a fixture that trips it and one that does not", rule)
		}
		if !strings.Contains(string(manual), "\n| `"+string(rule)+"` | "+rule.Severity().Label()) {
			t.Errorf("%s has no row in docs/rules.md that starts with its severity", rule)
		}
		if strings.HasPrefix(rule.Title(), "rule.") {
			t.Errorf("%s has no title", rule)
		}
		delete(all, rule)
	}
	for rule := range all {
		t.Errorf("%s is not among the Rules", rule)
	}
}

func TestSoundBooksHaveNoFindings(t *testing.T) {
	for _, b := range []*booktest.Book{
		booktest.Daisy202(t), booktest.Z2005(t), booktest.Z2002(t), booktest.NIMAS(t), booktest.Volume(t, 2, 3), booktest.Z2005(t).DistInfo(1, 1),
	} {
		dt.Equal(t, dt.Findings(dt.Load(t, b.Folder()))+dt.Findings(dt.Load(t, b.Zip())), "")
	}
}

func TestRulesAndTheirFixes(t *testing.T) {
	booktest.Home(t)
	for rule, list := range allFixtures(t) {
		t.Run(string(rule), func(t *testing.T) {
			for _, f := range list {
				d := f.load(t)
				dt.Equal(t, dt.Findings(d), f.findings)
				for i, finding := range d.Findings() {
					if text := finding.Text.String(); text == finding.Text.ID() || strings.Contains(text, "{") || finding.File == "" {
						t.Errorf("%s: the message is %q, in %q", f.findings, text, finding.File)
					}
					for j := range finding.Fixes {
						tryFix(t, f.load(t), i, j)
					}
				}
				trySafeFixes(t, d)
			}
		})
	}
}

// tryFix expects a fix, once saved, to have removed its finding and brought no error, just as the draft foresaw.
func tryFix(t *testing.T, d *draft.Draft, i, j int) {
	t.Helper()
	before := slices.Clone(d.Findings())
	finding := before[i]
	count := func(findings []check.Finding, like check.Finding) int {
		return len(slices.DeleteFunc(slices.Clone(findings), func(f check.Finding) bool { return f.Rule != like.Rule || f.Severity != like.Severity }))
	}
	d.ApplyFix(finding, finding.Fixes[j])
	if len(d.Changes()) == 0 {
		t.Errorf("%s: fix %d is not among the changes", dt.Summary(finding), j)
	}
	saved := dt.Save(t, d)
	dt.Equal(t, dt.Findings(saved), dt.Findings(d))
	if count(saved.Findings(), finding) >= count(before, finding) {
		t.Errorf("%s: after fix %d there is still %s", dt.Summary(finding), j, dt.Findings(saved))
	}
	for _, f := range saved.Findings() {
		if f.Severity == check.Error && count(saved.Findings(), f) > count(before, f) {
			t.Errorf("%s: fix %d brought %s", dt.Summary(finding), j, dt.Summary(f))
		}
	}
}

func trySafeFixes(t *testing.T, d *draft.Draft) {
	t.Helper()
	was := dt.Findings(d)
	if len(d.ApplySafeFixes()) == 0 {
		return
	}
	saved := dt.Save(t, d)
	if again := saved.ApplySafeFixes(); len(again) > 0 || saved.Dirty() {
		t.Errorf("%s: a second round made %v", was, again)
	}
	if d.Undo(); d.Dirty() {
		t.Errorf("%s: the safe fixes were more than one step", was)
	}
}

func TestOneFaultInManyFilesIsOneFinding(t *testing.T) {
	b := booktest.Daisy202Of(t, 300).Replace("part*.smil", booktest.UID, "other")
	found := dt.Load(t, b.Folder()).Findings()
	dt.Equal(t, []any{len(found), len(found[0].Files), found[0].File, found[0].Line, found[0].Text},
		"[1 300 part1.smil 6 The identifier is “other” in 300 files (part1.smil and others), and not “lib-000123”.]")
}

func TestAFileWithTwoWrongCopiesCountsOnce(t *testing.T) {
	const copies = `<meta name="dc:subject" content="A"/><meta name="dc:subject" content="B"/></head>`
	b := booktest.Daisy202(t).Replace("part?.smil", "</head>", copies)
	dt.Equal(t, dt.Load(t, b.Folder()).Findings()[0].Files, "[part1.smil part2.smil]")
}

func TestMessagesAreShortAndFreeOfControlCharacters(t *testing.T) {
	long := "\x1B[2J" + strings.Repeat("x", 5000)
	b := booktest.Daisy202(t).Set("dc:date", long).Set("dc:language", long).Set("ncc:charset", long).Add(long, "a").
		Replace("part1.smil", "audio.mp3", long).Replace("part2.smil", booktest.UID, booktest.UID+"\x1B")
	for _, f := range dt.Load(t, b.Folder()).Findings() {
		if text := f.Text.String(); len(text) > 300 || strings.Contains(text, "\x1B") {
			t.Errorf("%s: %.100q", f.Rule, text)
		}
	}
}

func TestAnEarlierBookThatClaimsTheNewFormatHasNewErrors(t *testing.T) {
	d := dt.Load(t, booktest.Daisy20(t).Folder())
	_, err := d.Assign(false, draft.Assignment{Name: "format", Values: []string{"Daisy 2.02"}})
	dt.Refused(t, err, "old spelling")
	if found := dt.Findings(d); strings.Contains(found, "error") || strings.Contains(found, "Use Daisy") {
		t.Error(found)
	}
}
