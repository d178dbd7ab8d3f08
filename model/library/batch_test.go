package library

import (
	"errors"
	"os"
	"path/filepath"
	"testing"

	"dtbmeta/internal/booktest"
	"dtbmeta/internal/msg"
	"dtbmeta/model/book"
	"dtbmeta/model/catalog"
	"dtbmeta/model/draft"
)

func previewDate(t *testing.T, root string, edit Edit) (Bulk, []*Proposal) {
	if edit == nil {
		edit = Assign(false, draft.Assignment{Name: "date", Values: []string{"2022"}})
	}
	bulk := Bulk{Edit: edit}
	var all []*Proposal
	for p := range bulk.Preview(t.Context(), Find(root)) {
		all = append(all, p)
	}
	return bulk, all
}

// failures names the folders of the books whose result is an error.
func failures[T any](results func(func(Result[T]) bool)) (names []string) {
	for r := range results {
		if r.Err != nil {
			names = append(names, filepath.Base(filepath.Dir(r.Location.Path())))
		}
	}
	return names
}

func setAndStranger(t *testing.T) shelf {
	return shelf{"a": booktest.Volume(t, 1, 2), "b": withUID(booktest.Z2005(t), "b"), "c": booktest.Volume(t, 2, 2)}
}

func TestARefusedVolumeHoldsBackItsSetAndNoOtherBook(t *testing.T) {
	s := setAndStranger(t)
	root := s.write(t)
	bulk, proposals := previewDate(t, root, func(d *draft.Draft) ([]msg.Text, error) {
		d.Replace(d.Schema().Field(catalog.Date), []string{[]string{"2022", "2022", "2022-13"}[d.Book().Volume.Number]})
		return nil, nil
	})
	for _, p := range proposals {
		if refused := errors.Is(p.Err, draft.ErrRefused); refused == (filepath.Base(p.Location.Root) == "b") {
			t.Errorf("%s: %v", p.Location.Root, p.Err)
		}
	}
	same(t, "failures", failures(bulk.Apply(t.Context(), proposals)))
	s["b"].Set("dc:Date", "2022")
	s.expect(root)
}

func TestASetIsSavedAndTakenBackWholeOrNotAtAll(t *testing.T) {
	s := setAndStranger(t)
	root := s.write(t)
	second := filepath.Join(root, "c", "ncc.html")
	bulk, proposals := previewDate(t, root, nil)
	must(t, os.Chmod(second, 0o444))
	same(t, "not saved", failures(bulk.Apply(t.Context(), proposals)), "a", "c")
	s["b"].Set("dc:Date", "2022")
	s.expect(root)

	must(t, os.Chmod(second, 0o644))
	bulk, proposals = previewDate(t, root, nil)
	same(t, "not saved", failures(bulk.Apply(t.Context(), proposals)))
	s["a"].Set("dc:date", "2022")
	booktest.Write(t, second, s["c"].Set("dc:date", "2023").Files["ncc.html"])
	past, err := LastEdit()
	must(t, err)
	same(t, "not taken back", failures(past.TakeBack(t.Context(), draft.Options{})), "a", "c")
	same(t, "not restored", failures(Restore(t.Context(), Find(filepath.Join(root, "a"), second))), "a", "c")
	s.expect(root)
}

func TestTheBooksOfAZipAreSavedInOneStep(t *testing.T) {
	booktest.Home(t)
	all := booktest.Daisy202(t).Delete("*")
	for _, name := range []string{"a", "b", "c", "d"} {
		for file, content := range withUID(booktest.Daisy202(t), name).Files {
			all.Put(name+"/"+file, content)
		}
	}
	zip := all.Zip()
	before, err := os.ReadFile(zip)
	must(t, err)
	saves := func() int {
		ids := map[book.SaveID]bool{}
		for l, err := range Find(zip) {
			must(t, err)
			if v, err := book.Previous(l); err == nil {
				ids[v.ID] = true
			}
		}
		return len(ids)
	}
	for _, takeBack := range []func() []string{
		func() []string { return failures(Restore(t.Context(), Find(zip))) },
		func() []string {
			past, err := LastEdit()
			must(t, err)
			return failures(past.TakeBack(t.Context(), draft.Options{}))
		},
	} {
		bulk, proposals := previewDate(t, zip, nil)
		same(t, "not saved", failures(bulk.Apply(t.Context(), proposals)))
		same(t, "saves", []int{saves()}, 1)
		same(t, "not taken back", takeBack())
		if after, _ := os.ReadFile(zip); string(after) != string(before) {
			t.Error("the zip is not as it was")
		}
	}

	bulk, proposals := previewDate(t, zip, nil)
	all.Put("b/ncc.html", all.Files["b/ncc.html"]+"\n").ZipAt(zip, "")
	same(t, "not saved", failures(bulk.Apply(t.Context(), proposals)), "b")
	same(t, "saves", []int{saves()}, 1)
}
