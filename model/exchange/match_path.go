package exchange

import (
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
)

// folded makes paths from any system comparable.
func folded(p string) string {
	return path.Clean(strings.ToLower(composed(strings.ReplaceAll(strings.Trim(p, `"`), `\`, "/"))))
}

func isAbsolute(p string) bool { return strings.HasPrefix(p, "/") || len(p) > 1 && p[1] == ':' }

// endings lists a folded path and each shorter ending of it. The bare name of an NCC or package tells no books apart.
func endings(p string) []string {
	var tails []string
	for more := true; more; _, p, more = strings.Cut(p, "/") {
		if strings.Contains(p, "/") || !isEntryName(p) {
			tails = append(tails, p)
		}
	}
	return tails
}

func isEntryName(name string) bool {
	return slices.Contains([]string{".html", ".htm", ".opf"}, path.Ext(name))
}

// tailsOf lists the ways to name a book: by its file or its folder, from any folder above.
func tailsOf(bookPath string) []string {
	p := folded(bookPath)
	if isEntryName(p) {
		return append(endings(p), endings(path.Dir(p))...)
	}
	return endings(p)
}

// names reports whether a row's own path leads to a book, with no allowance for a move.
func (r *Record) names(bookPath string) bool {
	return r.path != "" && slices.Contains(tailsOf(bookPath), folded(r.path))
}

// atPath takes a relative path from the sheet's folder, or else from any folder above a book.
func (x *index) atPath(given string) []int {
	if given == "" {
		return nil
	}
	if !isAbsolute(folded(given)) {
		if beside, err := filepath.Abs(filepath.Join(x.folder, filepath.FromSlash(folded(given)))); err == nil && x.byTail[folded(beside)] != nil {
			return x.byTail[folded(beside)]
		}
	}
	found := x.byTail[folded(given)]
	// Where two paths differ only in case, the exact one wins.
	if i := slices.IndexFunc(found, func(i int) bool { return x.targets[i].Path == given }); i >= 0 {
		return found[i : i+1]
	}
	return found
}

// moved returns the books whose paths end most like a path, among some if those are given.
func (x *index) moved(given string, among []int) []int {
	for _, tail := range endings(folded(given)) {
		found := x.byTail[tail]
		if among != nil {
			found = common(found, among)
		}
		if len(found) > 0 {
			return found
		}
	}
	return nil
}

// isSibling reports whether a path leads to something else in the folder that holds one of the books.
func (x *index) isSibling(given string, books []int) bool {
	shelf := func(p string) string {
		if p = folded(p); isEntryName(p) {
			p = path.Dir(p)
		}
		return path.Dir(p)
	}
	_, err := os.Stat(given)
	return err == nil && slices.ContainsFunc(books, func(i int) bool { return shelf(x.targets[i].Path) == shelf(given) })
}
