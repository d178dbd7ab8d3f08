package check

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"dtbmeta/internal/loose"
	"dtbmeta/internal/msg"
	"dtbmeta/model/book"
	"dtbmeta/model/catalog"
	"dtbmeta/model/internal/evidence"
	"dtbmeta/model/internal/private"
)

// checkAlbums finds tracks whose tag names another book than this one.
func checkAlbums(r *run) {
	c, title := r.view.Contents, r.Value(catalog.Title)
	if c == nil || title == "" || !slices.ContainsFunc(private.Of(c).Recordings, func(rec evidence.Recording) bool { return rec.Album != "" }) {
		return
	}
	names := slices.Concat(r.Values(catalog.Title), r.Values(catalog.SourceTitle), r.Values(catalog.Identifier))
	albumOf, foreign := r.Albums(), map[string]bool{}
	var finding Finding
	var first string
	var repairs []book.Repair
	for _, rec := range private.Of(c).Recordings {
		album := rec.AlbumAfter(albumOf)
		// Text in an unnamed code page can be held only against a title that the guess could have given.
		if album == "" || rec.Track == 0 || rec.AlbumGuessed && strings.ContainsFunc(title, func(r rune) bool { return r > unicode.MaxLatin1 }) {
			continue
		}
		if _, judged := foreign[album]; !judged {
			foreign[album] = !slices.ContainsFunc(names, func(name string) bool { return namesBook(album, name) })
		}
		if !foreign[album] {
			continue
		}
		if finding.Files = append(finding.Files, rec.ShortName); first == "" {
			first = album
		}
		if !rec.TagLocked {
			repairs = append(repairs, book.Repair{Kind: book.AlignAlbum, File: rec.Name})
		}
	}
	if first == "" {
		return
	}
	finding.File = finding.Files[0]
	finding.Text = msg.Count("audio.album", len(finding.Files), "names", msg.List(finding.Files, 3), "album", brief(first))
	if len(repairs) > 0 {
		// Not safe: the file itself may be from the other book, and its tag all that shows it.
		finding.Fixes = []Fix{repair(msg.New("audio.fixAlbum", "title", brief(title)), false, repairs)}
	}
	r.add(finding)
}

// namesBook allows for what taggers do to a title: they respell it, cut it short, drop its subtitle or add the disc.
func namesBook(album, title string) bool {
	const cutAt = 28 // ID3v1 holds 30 bytes
	a, t := wordsOf(album), wordsOf(title)
	main, _, _ := strings.Cut(strings.NewReplacer(" - ", ":", " – ", ":", "(", ":", ". ", ":", "：", ":").Replace(title), ":")
	for _, name := range []string{t, wordsOf(main)} {
		rest, starts := strings.CutPrefix(a, name)
		if starts && (rest == "" || name != "" && len(rest) <= len("volume10of12") && strings.ContainsFunc(rest, unicode.IsDigit)) {
			return true
		}
	}
	return strings.HasPrefix(t, a) && utf8.RuneCountInString(album) >= cutAt
}

// wordsOf keeps the letters and digits of a text.
func wordsOf(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsNumber(r) || unicode.IsMark(r) {
			return r
		}
		return -1
	}, loose.Fold(text))
}
