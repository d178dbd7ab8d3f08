package book

import (
	"bytes"
	"context"
	"errors"
	"hash"
	"io"
	"path"
	"slices"
	"strings"

	"dtbmeta/internal/msg"
	"dtbmeta/model/internal/charset"
	"dtbmeta/model/internal/checksums"
	"dtbmeta/model/internal/journal"
	"dtbmeta/model/internal/patch"
	"dtbmeta/model/internal/private"
	"dtbmeta/model/internal/store"
)

// maxChecksumLists bounds the lists of one book that are read. Some books have one for each file.
const maxChecksumLists = 10_000

func isChecksumFile(name string) bool {
	if store.HasExt(name, ".smil", ".mp3", ".wav", ".html", ".htm", ".opf", ".ncx") {
		return false
	}
	base := strings.ToLower(baseOf(name))
	return isSurelyChecksumFile(base) || store.HasExt(base, ".sfv") || strings.Contains(base, "md5") || strings.Contains(base, "checksum") ||
		strings.Contains(base, "sha256") || strings.Contains(base, "sha1sum") || strings.Contains(base, "sha512")
}

// isSurelyChecksumFile is false for a name such as about-md5.txt, which is a list only if it reads as one.
func isSurelyChecksumFile(name string) bool {
	return store.HasExt(name, ".md5", ".sha1", ".sha256", ".sha512") || strings.HasSuffix(strings.ToLower(name), "sums")
}

// sumList is a list of checksums, with the files that its entries lead to.
type sumList struct {
	*checksums.List
	name string
	text charset.Text
	// files holds each entry's file by its name in the store, or "" if it is not there.
	files []string
}

// readSums reads a list, by its name as seen from the book's folder.
func (b *Book) readSums(s store.Store, base string) (sumList, error) {
	l, home := b.Location, b.Location.dir()
	name, found := s.Find(path.Join(home, base))
	if !found.Found() {
		return sumList{}, msg.Err("book.notFile", "path", l.pathOf(path.Join(home, base)))
	}
	file, err := s.Open(name)
	if err != nil {
		return sumList{}, err
	}
	defer file.Close()
	raw, err := io.ReadAll(io.LimitReader(file, checksums.MaxSize+1))
	if err != nil {
		return sumList{}, msg.IO(l.pathOf(name), err)
	}
	if len(raw) > checksums.MaxSize {
		return sumList{}, msg.Err("checksum.tooLarge", "file", base)
	}
	list := sumList{name: name, text: b.decode(raw)}
	list.List = checksums.Parse(base, list.text)
	find := func(target string) string {
		// A name that leads out of the book is never followed.
		if target = path.Clean(target); strings.HasPrefix(target+"/", "../") {
			return ""
		}
		if name, found := s.Find(path.Join(home, target)); found.Found() {
			return name
		}
		return ""
	}
	folder := store.FolderName(l.Root, l.Entry, l.Zip) + "/"
	for _, e := range list.Entries {
		target := store.Slashed(e.Name)
		file := find(path.Dir(base) + "/" + target)
		// A list that was made from further up has the book's folder in its names.
		if _, rest, ok := strings.Cut("/"+target, "/"+folder); file == "" && ok {
			file = find(rest)
		}
		list.files = append(list.files, file)
	}
	return list, nil
}

// checkSums holds the files against each of the book's lists: markup always, and the rest if deep.
func (b *Book) checkSums(ctx context.Context, s store.Store, c *Contents, deep bool) []checksums.Report {
	if len(c.Checksums) == 0 {
		return nil
	}
	markup := map[string]bool{b.Main.Name: true}
	for _, d := range c.Documents {
		markup[d.Name] = true
	}
	sums := fileSums{ctx, s, map[sumKey]hash.Hash{}}
	var reports []checksums.Report
	for _, base := range c.Checksums[:min(len(c.Checksums), maxChecksumLists)] {
		list, err := b.readSums(s, base)
		if (err != nil || list.Entries == nil) && !isSurelyChecksumFile(base) {
			continue
		}
		if err != nil {
			reports = append(reports, checksums.Report{Name: base, Err: err})
			continue
		}
		report := checksums.Report{Name: base, Entries: len(list.Entries), BadLine: list.BadLine}
		listed := map[string]bool{list.name: true}
		for i, e := range list.Entries {
			file := list.files[i]
			listed[file] = true
			switch {
			case file == list.name || store.IsLitter(store.Slashed(e.Name)): // no list can hold its own sum
			case file == "":
				report.Absent = append(report.Absent, e)
			case (deep || markup[file] || isMarkupName(file)) && !sums.agree(file, e):
				report.Wrong = append(report.Wrong, e)
			}
		}
		for _, f := range private.Of(c).Listing.Files {
			if list.Complete && !listed[f.Stored] {
				report.Unlisted = append(report.Unlisted, f.Name)
			}
		}
		reports = append(reports, report)
	}
	return reports
}

func isMarkupName(name string) bool {
	return isChecksumFile(name) || store.HasExt(name, ".html", ".htm", ".xhtml", ".xml", ".smil", ".opf", ".ncx", ".res", ".css", ".dtd", ".ent")
}

type sumKey struct {
	file string
	size int
}

// fileSums reads a file once for each algorithm, however often it is listed.
type fileSums struct {
	ctx   context.Context
	store store.Store
	// known holds nil for a file that cannot be read.
	known map[sumKey]hash.Hash
}

func (s fileSums) agree(file string, e checksums.Entry) bool {
	key := sumKey{file, e.Size()}
	if _, done := s.known[key]; !done {
		s.known[key] = s.read(file, e.NewHash())
	}
	return s.known[key] != nil && e.States(s.known[key])
}

func (s fileSums) read(name string, h hash.Hash) hash.Hash {
	file, err := s.store.Open(name)
	if err != nil {
		return nil
	}
	defer file.Close()
	for err == nil && s.ctx.Err() == nil {
		_, err = io.CopyN(h, file, 4<<20)
	}
	if err != io.EOF { //nolint:errorlint // a worded error that wraps it is a failure
		return nil
	}
	return h
}

// keepSums adds the book's lists to a plan, with new sums for the files that it changes. A sum that was
// wrong before is left as it is, so that a save does not vouch for a file that someone else changed.
func (p *Plan) keepSums(b *Book, c *Contents) error {
	if len(p.Files) == 0 || c == nil || len(private.Of(c).Sums) == 0 {
		return nil
	}
	s, err := p.Location.open()
	if err != nil {
		return err
	}
	defer s.Close()
	var lists []sumList
	for _, report := range private.Of(c).Sums {
		if report.Entries == 0 {
			continue
		}
		list, err := b.readSums(s, report.Name)
		if err != nil {
			return err
		}
		lists = append(lists, list)
	}
	places := map[string]int{}
	for i, f := range p.Files {
		places[f.stored] = i
	}
	// A list may hold the sum of another, so each round takes in the lists that the last one changed.
	for round, settled := 0, false; round < len(lists) && !settled; round++ {
		settled = true
		for _, list := range lists {
			raw, err := p.summed(s, list, places)
			if err != nil {
				return err
			}
			at, planned := places[list.name]
			switch {
			case planned && !bytes.Equal(raw, p.Files[at].New):
				p.Files[at].New, settled = raw, false
			case !planned && !bytes.Equal(raw, list.text.Raw):
				places[list.name], settled = len(p.Files), false
				p.Files = append(p.Files, FileChange{
					Name: p.Location.short(list.name), Old: list.text.Raw, New: raw, stored: list.name, from: list.text.Encoding, to: list.text.Encoding,
				})
			}
		}
	}
	return nil
}

// summed returns a list's bytes as they should be after the plan. places says where in the plan each file is.
func (p *Plan) summed(s store.Store, list sumList, places map[string]int) ([]byte, error) {
	sums := map[int]hash.Hash{}
	for i, e := range list.Entries {
		at, changes := places[list.files[i]]
		if !changes || list.files[i] == list.name {
			continue
		}
		before, after := e.NewHash(), e.NewHash()
		if err := p.Files[at].hashInto(s, before, after); err != nil {
			return nil, err
		}
		if e.States(before) {
			sums[i] = after
		}
	}
	if len(sums) == 0 {
		return list.text.Raw, nil
	}
	raw, err := list.With(sums)
	if err != nil {
		return nil, explain(p.Location.pathOf(list.name), err)
	}
	return raw, nil
}

// hashInto writes the file as it is and as it will be.
func (c FileChange) hashInto(s store.Store, before, after hash.Hash) error {
	if c.edits == nil {
		before.Write(c.Old)
		after.Write(c.New)
		return nil
	}
	f, err := s.Open(c.stored)
	if err != nil {
		return err
	}
	defer f.Close()
	if err = c.edits.Apply(after, io.TeeReader(f, before)); errors.Is(err, patch.ErrMismatch) {
		return msg.Wrap(ErrChanged, "book.changed", "path", c.Name)
	}
	return err
}

// joinSums makes one change of a list that several books change, as an NCC and a package in one folder do.
// Each changes digits of its own, so the lengths agree. Changes that clash are left for the journal to refuse.
func joinSums(saves []journal.Save) {
	type place struct{ root, name string }
	first := map[place]*journal.Change{}
	for _, save := range saves {
		for i := range save.Changes {
			c, at := &save.Changes[i], place{save.Target.Root, save.Changes[i].Name}
			if !isChecksumFile(c.Name) || len(c.Old) != len(c.New) {
				continue
			}
			if first[at] == nil {
				first[at] = c
			} else if both, ok := overlay(first[at], c); ok {
				first[at].New, c.New = both, c.Old
			}
		}
	}
}

func overlay(a, b *journal.Change) ([]byte, bool) {
	both, ok := slices.Clone(a.New), bytes.Equal(a.Old, b.Old)
	for i := 0; ok && i < len(both); i++ {
		if b.New[i] != b.Old[i] {
			both[i], ok = b.New[i], a.New[i] == a.Old[i] || a.New[i] == b.New[i]
		}
	}
	return both, ok
}

// StaleChecksums names the files that seem to list checksums, and that a save cannot keep true.
func (c *Contents) StaleChecksums() []string {
	return slices.DeleteFunc(slices.Clone(c.Checksums), func(name string) bool {
		return slices.ContainsFunc(private.Of(c).Sums, func(r checksums.Report) bool { return r.Name == name && r.Entries > 0 })
	})
}
