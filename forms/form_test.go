package forms_test

import (
	"fmt"
	"testing"

	"fyne.io/fyne/v2"

	"dtbmeta/forms"
	"dtbmeta/internal/booktest"
	"dtbmeta/internal/kit"
	"dtbmeta/internal/kit/kittest"
	"dtbmeta/internal/msg"
	"dtbmeta/model/book"
	"dtbmeta/model/catalog"
	"dtbmeta/model/draft"
)

// sheet is a form alone in a window, with its commands.
type sheet struct {
	*kittest.UI
	t     *testing.T
	form  *forms.Form
	draft *draft.Draft
}

func open(t *testing.T, b *booktest.Book) *sheet {
	t.Helper()
	booktest.Home(t)
	msg.Use("en")
	found, err := book.Find(b.Folder())
	if err != nil {
		t.Fatal(err)
	}
	d, err := draft.Load(t.Context(), found[0], draft.Options{})
	if err != nil {
		t.Fatal(err)
	}
	s := &sheet{UI: kittest.New(t), t: t, draft: d}
	s.form = forms.New(s.Window, d)
	s.form.OnEdit = s.form.Sync
	s.Window.SetCommands(forms.Commands("Edit", func() *forms.Form { return s.form }))
	s.Window.SetContent(kit.NewScroll(s.form.Object()))
	s.form.FocusFirst()
	return s
}

func (s *sheet) goTo(key catalog.Key) { s.form.Focus(s.draft.Schema().Field(key), 0) }

func (s *sheet) wantValues(key catalog.Key, want ...string) {
	s.t.Helper()
	var got []string
	for _, item := range s.draft.Items(s.draft.Schema().Field(key)) {
		got = append(got, item.Value)
	}
	kittest.Equal(s.t, got, want)
}

func TestEveryFieldOfEveryStandardTakesTheFocusAndIsLeftUnchanged(t *testing.T) {
	for _, b := range []*booktest.Book{booktest.Daisy202(t), booktest.Z2005(t), booktest.NIMAS(t)} {
		s := open(t, b)
		for _, field := range s.draft.Schema().Fields {
			s.form.Focus(field, 0)
			if current, _, _ := s.form.Current(); current != field {
				t.Errorf("the focus did not come to %s", field.Name)
			}
		}
		kittest.Equal(t, s.draft.Dirty(), false)
	}
}

func TestTypingKeepsALastSpaceOutOfTheValueAndIsOneStep(t *testing.T) {
	s := open(t, booktest.Daisy202(t))
	s.Replace("Two words ")
	kittest.Equal(t, s.FocusedText(), "Two words ")
	s.wantValues(catalog.Title, "Two words")
	s.form.Commit()
	s.draft.Undo()
	s.form.Sync()
	kittest.Equal(t, s.FocusedText(), booktest.Title)
}

func TestAHalfTypedValueIsAnErrorOnlyOnceItIsLeft(t *testing.T) {
	s := open(t, booktest.Daisy202(t))
	s.goTo(catalog.Date)
	s.Replace("2021-0")
	s.WantNot("Error")
	s.Keys(fyne.KeyReturn)
	s.Want("Error: ")
}

func TestValuesAreAddedMovedAndRemovedWithTheFocusFollowing(t *testing.T) {
	s := open(t, booktest.Z2005(t))
	s.goTo(catalog.Creator)
	s.Press(kit.Ctrl(fyne.KeyN), kit.Ctrl(fyne.KeyN))
	s.Type("Second")
	s.wantValues(catalog.Creator, booktest.Creator, "Second")
	s.Press(kit.Ctrl(fyne.KeyUp), kit.Ctrl(fyne.KeyUp))
	s.wantValues(catalog.Creator, "Second", booktest.Creator)
	kittest.Equal(t, s.FocusedText(), "Second")
	s.Press(kit.Ctrl(fyne.KeyD))
	s.wantValues(catalog.Creator, booktest.Creator)
	kittest.Equal(t, s.FocusedText(), booktest.Creator)
}

func TestTheFilterMatchesValuesAndKeepsTheFieldBeingEdited(t *testing.T) {
	s := open(t, booktest.Daisy202(t).Set("dc:publisher", "Éditions Zed"))
	s.form.Filter("editions z")
	s.Want("dc:publisher")
	s.WantNot("dc:creator")
	s.goTo(catalog.Publisher)
	s.Replace("Other")
	s.Want("dc:publisher")
	s.wantValues(catalog.Publisher, "Other")
}

func TestThousandsOfValuesAreShownAHundredAtATime(t *testing.T) {
	b := booktest.Daisy202(t).Unset("dc:subject")
	for i := range 130 {
		b.Add("dc:subject", fmt.Sprintf("Topic %03d", i))
	}
	s := open(t, b)
	s.WantNot("Topic 100")
	s.Tap("Show more of the 30 other values")
	kittest.Equal(t, s.FocusedText(), "Topic 100")
}
