package compare

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"dtbmeta/internal/msg"
	"dtbmeta/model/book"
	"dtbmeta/model/catalog"
	"dtbmeta/model/draft"
	"dtbmeta/model/exchange"
	"dtbmeta/model/internal/store"
	"dtbmeta/model/library"
)

// identity is as much of a book as pairing needs, so that no delivery has to stay open.
type identity struct {
	exchange.Target
	location book.Location
	title    string
	standard catalog.Standard
	// volume is 0 outside a set.
	volume int
	err    error
}

func identityOf(d *draft.Draft) identity {
	b := d.Book()
	id := identity{Target: exchange.TargetOf(d), location: b.Location, title: strings.Clone(d.Value(catalog.Title)), standard: b.Standard}
	if b.Volume.InSet() {
		id.volume = b.Volume.Number
	}
	return id
}

func identify(ctx context.Context, books library.Books, o draft.Options) []identity {
	var all []identity
	for r := range library.Run(ctx, books, func(_ context.Context, l book.Location) (identity, error) {
		d, err := draft.Open(l, o)
		if err != nil {
			return identity{}, err
		}
		return identityOf(d), nil
	}) {
		r.Value.location, r.Value.err = r.Location, r.Err
		all = append(all, r.Value)
	}
	return all
}

// folder is the name of the book's own folder or zip.
func (id identity) folder() string {
	return store.FolderName(id.location.Root, id.location.Entry, id.location.Zip)
}

// key is shared by books that may be each other's counterparts. One with no identifier goes by its folder.
func (id identity) key() [2]string {
	if id.UID == "" {
		return [2]string{"", id.folder()}
	}
	return [2]string{strings.ToLower(id.UID)}
}

// alone returns the pair of a book that has no counterpart.
func (id identity) alone(status Status) Pair {
	p := Pair{Status: status, UID: id.UID, Title: id.title, Book: id.location}
	if status == Missing {
		p.Book, p.Earlier = book.Location{}, id.location
	}
	if id.err != nil {
		p.Status, p.Faults = Unreadable, []msg.Text{msg.Literal(id.err.Error())}
	}
	return p
}

func unpaired(delivered []identity) []Pair {
	pairs := make([]Pair, len(delivered))
	for i, id := range delivered {
		pairs[i] = id.alone(Unexpected)
	}
	return pairs
}

// likenesses tell apart the books that share an identifier, the strictest first: the volumes of a set, an NCC beside
// a package, and plain duplicates.
var likenesses = []func(a, b identity) bool{
	func(a, b identity) bool {
		return a.volume == b.volume && a.standard == b.standard && a.folder() == b.folder()
	},
	func(a, b identity) bool {
		return a.volume == b.volume && a.standard == b.standard && a.title == b.title
	},
	func(a, b identity) bool { return a.volume == b.volume && a.standard == b.standard },
	func(a, b identity) bool { return a.volume == b.volume || a.volume == 0 || b.volume == 0 },
}

// pairBooks pairs by identifier. A book that was named by itself is the counterpart of any only book.
func pairBooks(earlier, delivered []identity, named bool) []Pair {
	pairs, taken := unpaired(delivered), make([]bool, len(earlier))
	join := func(i, j int) { pairs[i].Status, pairs[i].Earlier, taken[j] = Same, earlier[j].location, true }
	holders := map[[2]string][]int{}
	for j, id := range earlier {
		if id.err == nil {
			holders[id.key()] = append(holders[id.key()], j)
		}
	}
	if named && len(earlier) == 1 && len(delivered) == 1 && delivered[0].err == nil {
		join(0, 0)
	}
	for _, alike := range likenesses {
		for i, id := range delivered {
			if pairs[i].Status != Unexpected {
				continue
			}
			group := holders[id.key()]
			if at := slices.IndexFunc(group, func(j int) bool { return !taken[j] && alike(earlier[j], id) }); at >= 0 {
				join(i, group[at])
			}
		}
	}
	for j, id := range earlier {
		if !taken[j] {
			pairs = append(pairs, id.alone(Missing))
		}
	}
	return pairs
}

// pairRecords matches as an import does. What an import would find too doubtful to write on is still compared:
// one row serves all the volumes of a set, and a row with no identifier goes by its ISBN.
func pairRecords(file *exchange.File, delivered []identity) []Pair {
	pairs := unpaired(delivered)
	var readable []int
	var targets []exchange.Target
	for i, id := range delivered {
		if id.err == nil {
			readable, targets = append(readable, i), append(targets, id.Target)
		}
	}
	matched, unmatched := file.Match(targets)
	left := map[string][]int{}
	for n, i := range readable {
		if matched[n] != nil {
			pairs[i].Status, pairs[i].Record = Same, matched[n]
			continue
		}
		for _, name := range append([]string{strings.ToLower(delivered[i].UID)}, delivered[i].ISBNs...) {
			left[name] = append(left[name], i)
		}
	}
	delete(left, "")
	for _, u := range unmatched {
		wanted, title := u.Record.Describes()
		names := wanted.ISBNs
		if wanted.UID != "" {
			names = []string{strings.ToLower(wanted.UID)}
		}
		served := map[int]bool{}
		for _, name := range names {
			for _, i := range left[name] {
				if volume := delivered[i].volume; pairs[i].Record == nil && !served[volume] {
					pairs[i].Status, pairs[i].Record, served[volume] = Same, u.Record, true
				}
			}
		}
		p := Pair{Status: Missing, UID: cmp.Or(wanted.UID, strings.Join(wanted.ISBNs, ", ")), Title: title, Record: u.Record}
		if !u.Record.Fault.IsZero() {
			p.Status, p.Faults = Unreadable, []msg.Text{u.Record.Fault}
		} else if names == nil {
			p.Notes = []msg.Text{u.Reason}
		}
		if len(served) == 0 {
			pairs = append(pairs, p)
		}
	}
	return pairs
}
