package check_test

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"dtbmeta/internal/booktest"
	dt "dtbmeta/internal/booktest/drafttest"
	"dtbmeta/model/check"
	"dtbmeta/model/draft"
)

// loss takes one part out of a book, or breaks it. n is the number of a chapter.
type loss func(b *booktest.Book, n int)

func smil(n int) string { return fmt.Sprintf("part%d.smil", n) }

func dropping(file, pattern string) loss {
	return func(b *booktest.Book, n int) { without(b, file, strings.ReplaceAll(pattern, "N", fmt.Sprint(n))) }
}

func deleting(pattern string) loss { return func(b *booktest.Book, _ int) { b.Delete(pattern) } }

func cutting(name func(b *booktest.Book, n int) string) loss {
	return func(b *booktest.Book, n int) {
		file := name(b, n)
		b.Put(file, b.Files[file][:strings.LastIndex(b.Files[file], ` id="`)])
	}
}

func both(losses ...loss) loss {
	return func(b *booktest.Book, n int) {
		for _, lose := range losses {
			lose(b, n)
		}
	}
}

func lossesOf(packaged bool) map[string]loss {
	lostSMIL := func(b *booktest.Book, n int) { b.Delete(smil(n)) }
	ending := func(end string) loss {
		return func(b *booktest.Book, n int) { b.Replace(smil(n), "10.000", end) }
	}
	losses := map[string]loss{
		"a SMIL file":       lostSMIL,
		"an emptied file":   func(b *booktest.Book, n int) { b.Put(smil(n), "") },
		"a cut SMIL file":   cutting(func(_ *booktest.Book, n int) string { return smil(n) }),
		"a clip":            func(b *booktest.Book, n int) { without(b, smil(n), "<audio") },
		"a clip's length":   ending("00.000"),
		"half a clip":       ending("05.000"),
		"the audio":         deleting("*.mp3"),
		"the audio's bytes": func(b *booktest.Book, _ int) { b.Put("audio.mp3", "") },
		"the text":          deleting("text.*"),
		"every clip": func(b *booktest.Book, _ int) {
			for name := range maps.Clone(b.Files) {
				if strings.HasPrefix(name, "part") {
					without(b, name, "<audio")
				}
			}
		},
	}
	if packaged {
		maps.Copy(losses, map[string]loss{
			"a spine item":            dropping("package.opf", `idref="sN"`),
			"a SMIL item":             dropping("package.opf", `id="sN"`),
			"both items":              dropping("package.opf", `"sN"`),
			"the audio item":          dropping("package.opf", `id="audio"`),
			"the text item":           dropping("package.opf", `id="text"`),
			"the NCX item":            dropping("package.opf", `id="ncx"`),
			"the NCX":                 deleting("*.ncx"),
			"a cut NCX":               cutting(func(*booktest.Book, int) string { return "navigation.ncx" }),
			"a heading of the text":   dropping("text.xml", `id="hN"`),
			"a chapter but its file":  both(dropping("package.opf", `"sN"`), dropping("navigation.ncx", `id="nN"`)),
			"a chapter and its file":  both(dropping("package.opf", `"sN"`), dropping("navigation.ncx", `id="nN"`), lostSMIL),
			"the audio's media type":  func(b *booktest.Book, _ int) { b.Replace(b.Entry, "audio/mpeg", "text/plain") },
			"the audio, and its item": both(dropping("package.opf", `id="audio"`), deleting("*.mp3")),
		})
		return losses
	}
	maps.Copy(losses, map[string]loss{
		"a heading":              dropping("ncc.html", `id="hN"`),
		"a chapter's entries":    dropping("ncc.html", `partN\.smil`),
		"a page":                 dropping("ncc.html", `id="page1"`),
		"a cut NCC":              cutting(func(*booktest.Book, int) string { return "ncc.html" }),
		"a heading of the text":  dropping("text.html", `id="hN"`),
		"a chapter and its file": both(dropping("ncc.html", `partN\.smil`), dropping("master.smil", `id="rN"`), lostSMIL),
	})
	return losses
}

// soundBook leaves out, at random, some of the accounts that a book need not give.
func soundBook(t *testing.T, random *rand.Rand, kind, parts int) *booktest.Book {
	b := booktest.Z2005Of(t, parts)
	if kind == 0 {
		b = booktest.Daisy202Of(t, parts)
		if random.IntN(2) == 0 {
			b.Delete("master.smil").Set("ncc:files", fmt.Sprint(parts+3))
		}
		for _, name := range []string{"ncc:timeInThisSmil", "ncc:totalElapsedTime"} {
			if random.IntN(2) == 0 {
				for n := 1; n <= parts; n++ {
					without(b, smil(n), name)
				}
			}
		}
	}
	return b
}

var statedValue = regexp.MustCompile(`content="([^"]*)"|<dc:\w+[^>]*>([^<]*)`)

func statedValues(files map[string]string) map[string]bool {
	values := map[string]bool{}
	for name, text := range files {
		for _, m := range statedValue.FindAllStringSubmatch(text, -1) {
			values[name+": "+m[1]+m[2]] = true
		}
	}
	return values
}

func faults(d *draft.Draft) []check.Rule {
	var rules []check.Rule
	for _, f := range d.Findings() {
		if f.Severity > check.Hint {
			rules = append(rules, f.Rule)
		}
	}
	return rules
}

func TestSafeFixesNeitherHideALossNorTakeAValue(t *testing.T) {
	booktest.Home(t)
	random := rand.New(rand.NewPCG(10, 2002))
	for round := range 4 {
		kind := round % 2
		losses := lossesOf(kind == 1)
		for _, name := range slices.Sorted(maps.Keys(losses)) {
			parts := 2 + random.IntN(4)
			b, n := soundBook(t, random, kind, parts), 1+random.IntN(parts)
			hadMaster := b.Files["master.smil"] != ""
			losses[name](b, n)
			if !hadMaster {
				delete(b.Files, "master.smil")
			}
			before := statedValues(b.Files)
			// A slip in the date shows that the book is still mended where it can be.
			path := b.Replace(b.Entry, "2021-03-15", "2021/3/15").Folder()
			d := dt.Load(t, path)
			found := slices.DeleteFunc(faults(d), func(rule check.Rule) bool { return rule == "date-invalid" })
			d.ApplySafeFixes()
			left, after := faults(dt.Save(t, d)), statedValues(booktest.Read(t, path))
			maps.DeleteFunc(before, func(value string, _ bool) bool { return after[value] })
			if len(left) == 0 || !slices.Equal(found, left) || len(before) > 0 {
				t.Errorf("round %d: %s lost %s, in part %d of %d: found %v, left %v, and gone are %v", round, b.Entry, name, n, parts, found, left, before)
			}
		}
	}
}

func TestASlipInAWholeBookIsFixed(t *testing.T) {
	booktest.Home(t)
	random := rand.New(rand.NewPCG(10, 2005))
	figure := regexp.MustCompile(`(?:[tT]ime|tocItems|depth|page[NFS]\w+|maxPage\w+|PageCount)" content="(?:00:00:)?(\d+)"`)
	for round := range 40 {
		parts := 2 + random.IntN(4)
		b := soundBook(t, random, round%2, parts)
		names := slices.DeleteFunc(slices.Sorted(maps.Keys(b.Files)), func(name string) bool { return !figure.MatchString(b.Files[name]) })
		file := names[random.IntN(len(names))]
		text := b.Files[file]
		places := figure.FindAllStringSubmatchIndex(text, -1)
		at := places[random.IntN(len(places))]
		b.Put(file, text[:at[2]]+fmt.Sprint(51+random.IntN(9))+text[at[3]:])
		if random.IntN(2) == 0 {
			b.Put("old take.smil", b.Files[smil(1+random.IntN(parts))]).Put("old take.mp3", b.Files["audio.mp3"])
		}
		d := dt.Load(t, b.Folder())
		found := dt.Findings(d)
		if d.ApplySafeFixes(); found == "" || len(faults(d)) > 0 {
			t.Errorf("round %d: %s in %s gave %q, and left %q", round, text[at[0]:at[1]], file, found, dt.Findings(d))
		}
	}
}

func TestAFaultDoubtsOnlyWhatItCouldExplain(t *testing.T) {
	booktest.Home(t)
	three := func(total, file, old, text string) *booktest.Book {
		return booktest.Z2005Of(t, 3).Set("dtb:totalTime", total).Replace(file, old, text)
	}
	overrun := func(total string) *booktest.Book {
		return three(total, "part3.smil", `End="0:00:10`, `End="0:02:00`).Replace("part3.smil", ` dur="0:00:10"`, "")
	}
	linkedBack := func(id string) *booktest.Book {
		return three("0:00:45", "text.xml", "</bodymatter>", `<p id="extra"/></bodymatter>`).Replace("text.xml", id, id+` smilref="part2.smil#x"`)
	}
	silent := func(heading string) *booktest.Book { return three("0:00:45", "*.smil", heading, "#h1") }
	staleMaster := func(parts int, total, entries string) *booktest.Book {
		b := booktest.Daisy202Of(t, parts).Replace("master.smil", "</body>", `<ref src="gone.smil"/></body>`)
		return b.Set("ncc:totalTime", total).Set("ncc:tocItems", entries)
	}
	gutted := booktest.Daisy202Of(t, 300).Delete("master.smil").Delete("text.html").Unset("ncc:files").Replace("*.smil", "text.html", "ncc.html")
	for n := 11; n <= 290; n++ {
		without(gutted, "ncc.html", smil(n)).Delete(smil(n))
	}
	unstated := func(total string) *booktest.Book {
		b := plain(t).Set("ncc:totalTime", total).Unset("ncc:files").Put("own.mp3", booktest.MP3(10)).Replace("part2.smil", "audio.mp3", "own.mp3")
		for n := 1; n <= 3; n++ {
			without(b, smil(n), "ncc:t").Replace(smil(n), ` dur="10s"`, "")
		}
		return b
	}
	for name, c := range map[string]struct {
		book *booktest.Book
		safe bool
	}{
		"a long clip, and a total above it":             {overrun("0:05:00"), true},
		"a long clip, and a total below it":             {overrun("0:00:30"), false},
		"text in the spine":                             {three("0:00:45", "*.opf", "</spine>", `<itemref idref="text"/></spine>`), true},
		"audio in the spine":                            {three("0:00:45", "*.opf", "</spine>", `<itemref idref="audio"/></spine>`), false},
		"a wrong link from text that is played":         {linkedBack(`id="h2"`), true},
		"a wrong link from text that is not":            {linkedBack(`id="extra"`), false},
		"a silent heading within true times":            {silent("#h2"), true},
		"a silent heading among unstated times":         {silent("#h2").Replace("part3.smil", ` dur="0:00:10"`, ""), false},
		"a silent last heading":                         {silent("#h3"), false},
		"a slip where no other time is stated":          {unstated("00:00:34"), true},
		"a shortened clip there":                        {unstated("00:00:30").Replace("part2.smil", "10.000", "06.000"), false},
		"a shortened clip that does not explain it":     {unstated("00:00:50").Replace("part2.smil", "10.000", "06.000"), true},
		"a SMIL file that lost its clips there":         {without(unstated("00:00:30"), "part2.smil", "<audio"), false},
		"a par that lost its clip there":                {unstated("00:00:34").Replace("part2.smil", "</seq>", `<par><text src="text.html#h2"/></par></seq>`), false},
		"the figures of a far larger book":              {staleMaster(25, "40:00:00", "2500"), true},
		"such figures, which the elapsed times confirm": {gutted, false},
		"the same in a book of few files":               {staleMaster(5, "40:00:00", "2500"), false},
		"such a time alone":                             {staleMaster(25, "40:00:00", "27"), false},
		"such figures, which master.smil confirms":      {staleMaster(25, "40:00:00", "2500").Replace("master.smil", "00:04:10", "40:00:00"), false},
		"figures that the lost file may explain":        {staleMaster(25, "00:30:00", "200"), false},
	} {
		findings := dt.Load(t, c.book.Folder()).Findings()
		at := slices.IndexFunc(findings, func(f check.Finding) bool { return f.Rule == "total-time-wrong" })
		if at < 0 {
			t.Errorf("%s: the total time is not found wrong", name)
		} else if _, safe := findings[at].SafeFix(); safe != c.safe {
			t.Errorf("%s: the fix is %q", name, findings[at].Fixes[0].Label)
		}
	}
}

func TestCopiesReachFilesThatAreUsedButNotListed(t *testing.T) {
	booktest.Home(t)
	take := booktest.Daisy202(t).Files["part1.smil"]
	for _, b := range []*booktest.Book{
		without(booktest.Z2005(t), "package.opf", `id="ncx"|id="text"|"s2"`),
		without(plain(t), "ncc.html", `id="h2"`),
	} {
		path := b.Put("take.smil", take).Folder()
		d := dt.Load(t, path)
		dt.Set(t, d, "uid", "new")
		dt.Save(t, d)
		for name, text := range booktest.Read(t, path) {
			if strings.Contains(text, booktest.UID) != (name == "take.smil") {
				t.Errorf("%s: %s is %s", b.Entry, name, text)
			}
		}
	}
}

func init() { declare(wholeRuleFixtures) }

func wholeRuleFixtures(t *testing.T) fixtures {
	other := func(pattern, uid string) *booktest.Book {
		return booktest.Daisy202Of(t, 4).Replace(pattern, booktest.UID, uid)
	}
	return fixtures{
		"uid-differs": {
			gives(other("part[12].smil", "draft"), "warning uid-differs [Update the 2 copies!]"),
			gives(other("part?.smil", "own"), "warning uid-differs [Update the 4 copies, and give up own]"),
			gives(other("text.html", "978-0-306-40615-7"), "warning uid-differs [Update the copy, and give up 978-0-306-40615-7]"),
			gives(booktest.Daisy202(t).Replace("text.html", "</head>", `<meta name="dc:identifier" content="shelf-9"/></head>`),
				"warning uid-differs [Update the copy, and give up shelf-9]"),
			gives(other("part2.smil", "lib-9").Replace("part2.smil", booktest.Title, "Bees"),
				"warning copy-differs [Update the copy]; warning uid-differs [Update the copy, and give up lib-9]"),
			gives(other("part2.smil", "lib-9").Replace("part2.smil", "#h2", "#bees"), "error link-broken; warning uid-differs [Update the copy, and give up lib-9]"),
		},
		"copy-differs": {
			gives(booktest.Daisy202(t).Replace("part2.smil", booktest.Title, "The S?lt Road"), "warning copy-differs [Update the copy!]"),
			gives(booktest.Daisy202(t).Replace("part2.smil", booktest.Title, "The S?lt Road, and Home"), "warning copy-differs [Update the copy]"),
		},
		"size-wrong": {gives(booktest.Daisy202(t).Delete("master.smil"), "warning size-wrong [Use 5]")},
	}
}
