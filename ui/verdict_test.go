package ui

import (
	"fmt"
	"path/filepath"
	"testing"

	"fyne.io/fyne/v2"

	"dtbmeta/internal/booktest"
	dt "dtbmeta/internal/booktest/drafttest"
	"dtbmeta/internal/kit"
)

// delivery writes five books, of which the third and the fourth have an error.
func delivery(t *testing.T) (root string, books []*booktest.Book) {
	root = t.TempDir()
	for i := range 5 {
		b := booktest.Daisy202(t).Replace("*", booktest.UID, fmt.Sprint("id-", i+1)).Replace("*", booktest.Title, fmt.Sprint("Book ", i+1))
		if i == 2 || i == 3 {
			b.Set("dc:date", "2021-02-30")
		}
		b.FolderAt(filepath.Join(root, fmt.Sprint(i+1)))
		books = append(books, b)
	}
	return root, books
}

func verdictsIn(t *testing.T, root string) (all []string) {
	for i := range 5 {
		s := dt.Load(t, filepath.Join(root, fmt.Sprint(i+1))).Signoff()
		v, _ := s.Verdict()
		all = append(all, fmt.Sprintf("%s/%s/%t", s.Status(), v.Note, v.Forced))
	}
	return all
}

func TestADeliveryOfFiveBooksIsReviewedByKeysAlone(t *testing.T) {
	root, books := delivery(t)
	d := sit(t, root)
	d.Keys(fyne.KeyF7)
	d.Want("“Book 1”: Accepted")
	d.Press(kit.Shift(fyne.KeyF9))
	d.Type("Too quiet\n")

	d.Want("Error · Date", "no 30 February")
	d.Keys(fyne.KeyF7)
	d.Want("“Book 3” has 1 error")
	d.Keys(fyne.KeyReturn) // the default is not to accept
	d.ctrl(fyne.KeyU)
	d.Type("As printed\n")
	d.Want("Waived error · Date", "As printed")
	d.Keys(fyne.KeyF7, fyne.KeyF7)
	d.Type("Urgent\t\n")

	d.Keys(fyne.KeyReturn)
	d.Want("5 of 5")
	d.Keys(fyne.KeyF9)
	d.Want("Rejected by")
	d.ctrl(fyne.KeyW)
	d.Want("Accepted:\u00A03, Rejected:\u00A02")
	dt.Equal(t, verdictsIn(t, root), "[accepted//false rejected/Too quiet/false accepted//false accepted/Urgent/true rejected//false]")
	for i, b := range books {
		b.Expect(filepath.Join(root, fmt.Sprint(i+1)))
	}

	books[1].Set("dc:rights", "Louder now").FolderAt(filepath.Join(root, "2"))
	d.Keys(fyne.KeyF5)
	d.ctrl(fyne.KeyF)
	d.Type("\t\t\t\t")
	d.Keys(fyne.KeyDown, fyne.KeyDown, fyne.KeyReturn)
	d.Want("Still to review", "1 of 5 books", "Stale: the book has changed since its verdict", "Too quiet")
	d.Keys(fyne.KeyF7)
	d.Want("0 of 5 books")
}

func TestTheEditorWaivesAndGoesOnToTheNextBook(t *testing.T) {
	root, _ := delivery(t)
	d := sit(t, root)
	d.Keys(fyne.KeyDown, fyne.KeyDown, fyne.KeyReturn)
	d.set("publisher", "Unsaved")
	d.Keys(fyne.KeyF7)
	d.Want("Save or revert your edits first")
	d.ctrl(fyne.KeyZ)
	d.ctrl(fyne.KeyU)
	d.Type("As printed\n")
	d.Want("Waived error · Date", "1 waived")
	d.Menu("Sign-off", "Ignore all waivers")
	d.Want("1 error")
	d.Menu("Sign-off", "Ignore all waivers")
	d.Keys(fyne.KeyF7)
	d.Want("4 of 5")
	d.Press(kit.Ctrl(fyne.KeyPageUp))
	d.Want("Accepted by")
	d.ctrl(fyne.KeyU)
	d.Tap("Withdraw the waiver")
	d.Want("1 error")
	d.set("publisher", "Changed")
	d.ctrl(fyne.KeyS)
	d.Want("Stale: the book has changed")
}
