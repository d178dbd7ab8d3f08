package output

import (
	"context"
	"io"
	"net/url"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"dtbmeta/internal/disk"
	"dtbmeta/model/book"
	"dtbmeta/model/internal/private"
	"dtbmeta/model/internal/signoff"
	"dtbmeta/model/internal/store"
)

// belongsToBook reports whether a path is that of a zipped book, of a disc's discinfo.html, of a
// sign-off file, or of a file that a book in or above its folder uses, even one that is missing.
func belongsToBook(ctx context.Context, given string) bool {
	file, err := filepath.Abs(given)
	if err != nil {
		return false
	}
	if dir, err := disk.RealPath(filepath.Dir(file)); err == nil {
		file = filepath.Join(dir, filepath.Base(file))
	}
	base := strings.ToLower(filepath.Base(file))
	if base == "discinfo.html" || base == "discinfo.htm" || strings.HasSuffix(base, signoff.Suffix) {
		return true
	}
	if found, _ := book.Find(file); len(found) > 0 && (found[0].Zip || store.IsEntry(base)) {
		return true
	}
	for below, dir := file, filepath.Dir(file); dir != below; below, dir = dir, filepath.Dir(dir) {
		books, _ := book.Find(dir)
		if slices.ContainsFunc(books, func(l book.Location) bool { return uses(ctx, l, file) }) {
			return true
		}
	}
	return false
}

func uses(ctx context.Context, l book.Location, file string) bool {
	if l.Root == filepath.Dir(file) && store.IsEntry(filepath.Base(file)) {
		return true // it would be taken for the book
	}
	info, absent := os.Stat(file)
	_, c, err := book.Read(ctx, l, "", nil)
	whole := err == nil && c.Complete && len(c.Unreadable) == 0
	if absent == nil && looksLikePart(file, whole) {
		return true
	}
	if err != nil {
		return false
	}
	names := slices.Concat(private.Of(c).Used, c.Checksums)
	for _, link := range slices.Concat(c.Missing, c.Outside) {
		href, _ := url.PathUnescape(link.Href)
		names = append(names, path.Join(path.Dir(link.From.Name), store.Slashed(link.Href)), path.Join(path.Dir(link.From.Name), store.Slashed(href)))
	}
	return slices.ContainsFunc(names, func(name string) bool {
		part := store.Path(l.Root, name)
		if absent != nil {
			return store.Fold(part) == store.Fold(file)
		}
		other, err := os.Stat(part)
		return err == nil && os.SameFile(info, other)
	})
}

// partKinds are the endings of files that books have and that are never output.
var partKinds = strings.Fields(`.mp3 .mp2 .mp4 .m4a .aac .wav .ogg .3gp .jpg .jpeg .png .gif .svg .css .xsl .xslt .dtd .ent .mod
	.ttf .otf .woff .woff2 .smil .sml .ncx .res .dinf .pls`)

var (
	partRoot = regexp.MustCompile(`(?i)<(dtbook|smil|ncx|package|resources|distInfo|math)[\s>]`)
	pageRoot = regexp.MustCompile(`(?i)<html[\s>]`)
	// reportStart is how every report of ours begins.
	reportStart = regexp.MustCompile(`(?s)^<!DOCTYPE html>.*"Content-Security-Policy" content="default-src 'none'`)
)

// looksLikePart judges a file among a book's by itself, since a style sheet's links are not
// followed, and those of a book that is not whole may have been lost.
func looksLikePart(file string, whole bool) bool {
	if store.HasExt(file, partKinds...) {
		return true
	}
	f, err := os.Open(file)
	if err != nil {
		return false
	}
	defer f.Close()
	head, _ := io.ReadAll(io.LimitReader(f, 4096))
	if reportStart.Match(head) {
		return false
	}
	return partRoot.Match(head) || !whole && pageRoot.Match(head)
}
