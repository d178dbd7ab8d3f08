package exchange

import (
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"

	"dtbmeta/internal/msg"
	"dtbmeta/model/catalog"
	"dtbmeta/model/draft"
	"dtbmeta/model/internal/charset"
	"dtbmeta/model/internal/sheet"
)

// Target is as much of a book as matching needs, so that a library need not stay open.
type Target struct {
	// Path is the book's Location.Path.
	Path string
	UID  string
	// ISBNs are in any spelling. Values that are no ISBN do no harm.
	ISBNs []string
	// Title, if it is given, keeps a catalogue's own number from being taken for the book's.
	Title string
}

// TargetOf returns what a book is matched by.
func TargetOf(d *draft.Draft) Target {
	s := stateOf(d)
	var numbers []string
	for _, f := range s.Schema.Fields {
		if f.Kind == catalog.KindSource || f.Kind == catalog.KindIdentifier || f.Kind == catalog.KindISBN {
			numbers = append(numbers, s.Values(f.Key)...)
		}
	}
	return Target{s.Book.Location.Path(), strings.Clone(uidOf(s)), validISBNs(numbers), strings.Clone(s.Value(catalog.Title))}
}

// Unmatched is a record that goes to no book.
type Unmatched struct {
	Record *Record
	Reason msg.Text
}

// String names the record and gives the reason.
func (u Unmatched) String() string {
	return msg.T("exchange.labelled", "label", u.Record.Label(), "text", u.Reason.String())
}

// Match returns the record for each target, or nil where there is none, and the records left over.
//
// A row goes by path, else by uid. A catalogue record goes by the book's unique
// identifier, else by ISBN. A book that two differing records fit gets neither. A file's only
// record goes to the only target, unless it is a row that names another book.
// Where a book gets nothing, a user may still pick any record that has no Fault.
func (f *File) Match(targets []Target) (matched []*Record, unmatched []Unmatched) {
	x := newIndex(targets, filepath.Dir(f.Path))
	claims, reasons := make([][]*Record, len(targets)), map[*Record]msg.Text{}
	for _, r := range f.Records {
		found, reason := x.find(r, len(f.Records) == 1)
		reasons[r] = reason
		for _, i := range found {
			claims[i] = append(claims[i], r)
		}
	}
	matched, used := make([]*Record, len(targets)), map[*Record]bool{}
	for i, rivals := range claims {
		if rivals = closest(rivals, targets[i]); agree(rivals) {
			matched[i] = rivals[0]
			for _, r := range rivals {
				used[r] = true
			}
		}
		for _, r := range claims[i] {
			reasons[r] = msg.New("exchange.match.rivals", "path", targets[i].Path)
		}
	}
	for _, r := range f.Records {
		if !used[r] {
			unmatched = append(unmatched, Unmatched{r, reasons[r]})
		}
	}
	return matched, unmatched
}

// closest prefers the record of the talking book itself to one of its print edition, and that to one that only links to it.
func closest(rivals []*Record, t Target) []*Record {
	isbns := validISBNs(t.ISBNs)
	for _, fits := range []func(*Record) bool{
		func(r *Record) bool { return r.isNumbered(t) },
		func(r *Record) bool {
			return slices.ContainsFunc(r.isbns, func(isbn string) bool { return slices.Contains(isbns, isbn) && !slices.Contains(r.related, isbn) })
		},
	} {
		if closer := slices.DeleteFunc(slices.Clone(rivals), func(r *Record) bool { return r.origin == fromSheet || !fits(r) }); len(closer) > 0 {
			return closer
		}
	}
	return rivals
}

// agree reports whether there are records and all say the same, as those of the volumes of a set do.
func agree(records []*Record) bool {
	return len(records) > 0 && !slices.ContainsFunc(records[1:], func(r *Record) bool {
		return r.origin == fromSheet || !reflect.DeepEqual(r.whole().entries, records[0].whole().entries)
	})
}

type index struct {
	targets       []Target
	folder        string // of the sheet
	byUID, byISBN map[string][]int
	byTail        map[string][]int // by every ending of a path to the book
}

func newIndex(targets []Target, folder string) *index {
	x := &index{targets, folder, map[string][]int{}, map[string][]int{}, map[string][]int{}}
	for i, t := range targets {
		if uid := catalog.OneLine(t.UID); uid != "" {
			x.byUID[uid] = append(x.byUID[uid], i)
		}
		for _, isbn := range validISBNs(t.ISBNs) {
			x.byISBN[isbn] = append(x.byISBN[isbn], i)
		}
		for _, tail := range tailsOf(t.Path) {
			x.byTail[tail] = append(x.byTail[tail], i)
		}
	}
	return x
}

func (x *index) find(r *Record, alone bool) ([]int, msg.Text) {
	var found []int
	switch {
	case !r.Fault.IsZero():
		return nil, r.Fault
	case r.origin == fromSheet && (r.path != "" || r.uid != ""):
		return x.findRow(r)
	case r.origin == fromCopy || alone && len(x.targets) == 1:
		for i := range x.targets {
			found = append(found, i)
		}
	case r.origin == fromSheet:
		return nil, msg.New("exchange.match.unnamed")
	case x.byUID[r.uid] != nil:
		found = x.byUID[r.uid]
	default:
		if found = x.numbered(r); found != nil {
			break
		}
		for _, isbn := range r.isbns {
			found = append(found, x.byISBN[isbn]...)
		}
		slices.Sort(found)
	}
	return slices.Compact(found), msg.New("exchange.match.noISBN")
}

// numbered returns the books whose unique identifier is one of a record's numbers.
func (x *index) numbered(r *Record) []int {
	var found []int
	for _, number := range r.numbers {
		for _, i := range x.byUID[number] {
			if r.isNumbered(x.targets[i]) {
				found = append(found, i)
			}
		}
	}
	slices.Sort(found)
	return found
}

// isNumbered reports whether a record bears a book's identifier. Catalogues and
// producers both count from 1, so plain digits must be borne out by the title.
func (r *Record) isNumbered(t Target) bool {
	uid := catalog.OneLine(t.UID)
	return uid != "" && (r.uid == uid || slices.Contains(r.numbers, uid) && (!wholeNumber.MatchString(uid) || !r.hasOtherTitle(t.Title)))
}

func (x *index) findRow(r *Record) ([]int, msg.Text) {
	byUID := x.byUID[r.uid]
	if plain, _ := sheet.Unprotected(charset.Unmangle(r.uid)); byUID == nil {
		byUID = x.byUID[plain]
	}
	// A spreadsheet program drops the zeros at the start of a number.
	for zeros := 1; byUID == nil && zeros <= 15 && wholeNumber.MatchString(r.uid); zeros++ {
		byUID = x.byUID[strings.Repeat("0", zeros)+r.uid]
	}
	found := x.atPath(r.path)
	both := common(found, byUID)
	switch {
	case len(both) > 0:
		found = both
	case len(found) > 0 && len(byUID) > 0:
		return nil, msg.New("exchange.match.conflict", "path", x.targets[found[0]].Path, "other", x.targets[byUID[0]].Path)
	case len(found) > 0:
	case len(byUID) > 0:
		found = x.moved(r.path, byUID)
		// Volumes of a set share their uid. A row for another volume, which is still there, is not for this one.
		if len(found) == 0 && !x.isSibling(r.path, byUID) {
			found = byUID
		}
	case r.uid == "":
		if _, err := os.Stat(r.path); err != nil && isAbsolute(folded(r.path)) {
			found = x.moved(r.path, nil)
		}
	}
	switch {
	case len(found) == 0 && scientific.MatchString(r.uid):
		return nil, msg.New("exchange.cell.rounded", "value", r.uid)
	case len(found) == 0:
		return nil, msg.New("exchange.match.none")
	case len(found) > 1:
		return nil, msg.Count("exchange.match.several", len(found), "path", x.targets[found[0]].Path, "other", x.targets[found[1]].Path)
	}
	return found, msg.Text{}
}

func common(a, b []int) []int {
	if len(b) < len(a) {
		a, b = b, a
	}
	return slices.DeleteFunc(slices.Clone(a), func(i int) bool {
		_, ok := slices.BinarySearch(b, i)
		return !ok
	})
}
