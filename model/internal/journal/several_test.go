package journal

import (
	"maps"
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
)

// newSet makes edition 0 of three volumes side by side: a zip, a folder and another zip.
func newSet(t *testing.T) (shelf string, set []Target) {
	newHome(t)
	shelf = filepath.Join(t.TempDir(), "shelf")
	for _, name := range []string{"1.zip", "3.zip"} {
		put(t, filepath.Join(shelf, name), zipOf(t, edition(0)))
	}
	for name, data := range edition(0) {
		put(t, filepath.Join(shelf, "2", name), data)
	}
	return shelf, setOn(shelf)
}

func setOn(shelf string) (set []Target) {
	for _, name := range []string{"1.zip", "2", "3.zip"} {
		set = append(set, Target{filepath.Join(shelf, name), name != "2", "ncc.html"})
	}
	return set
}

func saveSet(set []Target) error {
	var saves []Save
	for _, volume := range set {
		saves = append(saves, Save{volume, changesBetween(0, 1)})
	}
	_, err := Commit(nil, saves...)
	return err
}

func restoreSet(set []Target) error {
	var saves []Saved
	for _, volume := range set {
		saves = append(saves, Saved{Target: volume})
	}
	_, err := Restore(nil, saves...)
	return err
}

// editionOf fails unless all the volumes are wholly of one edition.
func editionOf(t *testing.T, set []Target) int {
	t.Helper()
	n := 0
	if contents(t, set[1])["ncc.html"] == edition(1)["ncc.html"] {
		n = 1
	}
	for _, volume := range set {
		files := withoutOurs(contents(t, volume))
		maps.DeleteFunc(files, func(name, _ string) bool { return strings.HasPrefix(name, "2/") || strings.HasSuffix(name, ".zip") })
		wantFiles(t, files, edition(n))
	}
	return n
}

func TestASetIsWholeAfterAFailureOrACrashAtAnyStep(t *testing.T) {
	for _, c := range []struct {
		name           string
		crash, restore bool
	}{{"failure", false, false}, {"crash", true, false}, {"failed restore", false, true}, {"crash in a restore", true, true}} {
		t.Run(c.name, func(t *testing.T) {
			seen := map[int]bool{}
			for n := 1; ; n++ {
				shelf, set := newSet(t)
				action, start := saveSet, 0
				if c.restore {
					must(t, saveSet(set))
					action, start = restoreSet, 1
				}
				f, err := &fault{n: n, crash: c.crash}, error(nil)
				if intercept(f.hook, func() { err = action(set) }); f.hit == "" {
					break
				}
				if !c.crash && (err != nil) != (editionOf(t, set) == start) {
					t.Fatalf("step %d gave %v", n, err)
				}
				// Any one volume is enough, for another user and in another place.
				newHome(t)
				must(t, os.Rename(shelf, shelf+"2"))
				set = setOn(shelf + "2")
				for i := range set {
					if volume := set[(n+i)%len(set)]; Interrupted(volume) {
						_, err := Recover(volume)
						must(t, err)
						seen[editionOf(t, set)] = true
					}
				}
				seen[editionOf(t, set)] = true
				if all := tree(t, shelf+"2"); len(all) != len(withoutOurs(maps.Clone(all))) {
					t.Fatalf("step %d left files behind: %.20q", n, all)
				}
			}
			if len(seen) != 2 {
				t.Errorf("the faults led only to %v", seen)
			}
		})
	}
}

// tearSet leaves the last volume of a set unsaved.
func tearSet(t *testing.T) (string, []Target) {
	shelf, set := newSet(t)
	dead := false
	intercept(func(op operation, path string) error {
		if dead = dead || op == opRename && filepath.Base(path) == "3.zip"; dead {
			return syscall.EIO
		}
		return nil
	}, func() { mustBe(t, saveSet(set), ErrInterrupted) })
	return shelf, set
}

func TestASetGoesBackIfItCannotGoForward(t *testing.T) {
	shelf, set := tearSet(t)
	temps, _ := filepath.Glob(filepath.Join(shelf, ours+"*.new"))
	must(t, os.Remove(temps[0]))
	if outcome, err := Recover(set[2]); outcome != Undone || err != nil || editionOf(t, set) != 0 {
		t.Fatalf("got %v, %v", outcome, err)
	}
	if get(t, set[0].Root) != zipOf(t, edition(0)) {
		t.Error("the zip is not as it was")
	}
}

func TestASaveOfOneVolumeSettlesItsSetFirst(t *testing.T) {
	_, set := tearSet(t)
	save(t, set[2], 1, 2)
	if Interrupted(set[0]) || Interrupted(set[1]) {
		t.Error("another volume is still interrupted")
	}
	wantFiles(t, contents(t, set[1]), edition(1))
}

func TestAMarkerLeadsOnlyToMarkersOfItsOwnSave(t *testing.T) {
	torn := tear(t)
	was := contents(t, torn)
	stranger := Target{Root: filepath.Join(filepath.Dir(torn.Root), "stranger"), Entry: "ncc.html"}
	put(t, markerOf(stranger), `{"Format":2,"Save":"00000000000000aa","Set":[
		{"Root":"Lg==","Save":"00000000000000aa"},{"Root":"Li4vYm9vaw==","Save":"00000000000000bb"},{"Root":"Lg==","Save":"00000000000000cc"}]}`)
	_, err := Recover(stranger)
	must(t, err)
	wantFiles(t, contents(t, torn), was)
	wantFiles(t, contents(t, stranger), nil)
}

func TestAZipOfManyBooksIsWrittenOnce(t *testing.T) {
	newHome(t)
	root, files := filepath.Join(t.TempDir(), "all.zip"), map[string]string{}
	var saves []Save
	var books []Target
	for _, dir := range []string{"a/", "b/", "c/"} {
		changes := changesBetween(0, 1)
		for i, c := range changes {
			changes[i].Name, files[dir+c.Name] = dir+c.Name, string(c.Old)
		}
		books = append(books, Target{root, true, dir + "ncc.html"})
		saves = append(saves, Save{books[len(books)-1], changes})
	}
	put(t, root, zipOf(t, files))
	written := 0
	intercept(func(op operation, path string) error {
		if op == opRename && filepath.Base(path) == "all.zip" {
			written++
		}
		return nil
	}, func() {
		_, err := Commit(nil, saves...)
		must(t, err)
		must(t, restoreSet(books))
	})
	if written != 2 || get(t, root) != zipOf(t, files) {
		t.Errorf("written %d times for a save and a restore, or not every byte is back", written)
	}

	_, err := Commit(nil, saves...)
	must(t, err)
	must(t, restoreSet(books[1:2]))
	if got := contents(t, books[0]); got["b/ncc.html"] != edition(0)["ncc.html"] || got["a/ncc.html"] != edition(1)["ncc.html"] {
		t.Errorf("one book was not taken back alone: %.40q", got)
	}
}
