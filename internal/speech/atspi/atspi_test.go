//go:build unix

package atspi

import (
	"math"
	"reflect"
	"slices"
	"testing"

	"dtbmeta/internal/speech"
)

func TestWakesWithAReaderAndSleepsWithout(t *testing.T) {
	d := newDesktop(t)
	d.enable()
	d.expect("Editor program", rootPath, ".Accessible.Name")
	d.Do(func() {
		if d.Bridge.Listening() {
			t.Error("snapshots are taken though nothing listens")
		}
	})
	d.listen(true)
	d.hear("ChildrenChanged add 0", "StateChanged active 1", "Activate  0 Editor", "StateChanged focused 1")
	d.listen(false)
	d.await(false)
	// A client that only asks is answered too.
	d.expect("Editor", d.follow(rootPath, "Accessible.GetChildAtIndex", 0), ".Accessible.Name")
	d.status.SetMust("org.a11y.Status", "IsEnabled", false)
	d.await(false)
}

func TestComesBackAfterTheRegistryOrTheBus(t *testing.T) {
	d := newReader(t)
	d.registry.Close()
	d.startRegistry(d.address)
	next(t, d.embedded)

	kill := d.killBus
	d.startReaders()
	kill()
	d.app = next(t, d.embedded)
	d.hear("ChildrenChanged add 0", "StateChanged active 1", "Activate  0 Editor", "StateChanged focused 1")
}

func TestAFieldTellsAllAboutItself(t *testing.T) {
	d := newReader(t)
	d.Do(func() { d.Error, d.Caret, d.Anchor = "Bad\x00\xff", 5, 1 })
	window := d.follow(rootPath, "Accessible.GetChildAtIndex", 0)
	entry := d.follow(window, "Accessible.GetChildAtIndex", 1)
	d.expect("Title", entry, ".Accessible.Name")
	d.expect("Bad\uFFFD\uFFFD", entry, ".Accessible.Description")
	d.expect("79", entry, "Accessible.GetRole")
	d.expect("1", entry, "Accessible.GetIndexInParent")
	const required, invalid = 33, 36
	for _, bit := range []uint{editable, focused, showing, required, invalid} {
		if !d.has(entry, bit) {
			t.Errorf("state %d is off", bit)
		}
	}
	if d.follow(entry, ".Accessible.Parent") != window || d.follow(window, ".Accessible.Parent") != rootPath {
		t.Error("the parents are wrong")
	}
	d.expect("22", entry, ".Text.CharacterCount")
	d.expect("5", entry, ".Text.CaretOffset")
	d.expect("1 5", entry, "Text.GetSelection", 0)
	d.expect("Émile, or On Education", entry, "Text.GetText", 0, -1)
	d.expect("É 0 1", entry, "Text.GetTextAtOffset", 0, uint32(0))
	d.expect("or  7 10", entry, "Text.GetStringAtOffset", 8, uint32(1))
	d.expect("Émile,  0 7", entry, "Text.GetTextBeforeOffset", 8, uint32(1))
	d.expect("Two lines. 10 20", d.at(d.Note), "Text.GetTextAfterOffset", 0, uint32(5))

	d.expect("[10 40 220 20]", entry, "Component.GetExtents", fromWindow)
	d.expect("[1010 540 220 20]", entry, "Component.GetExtents", fromScreen)
	d.expect("30 40 30 20", entry, "Text.GetRangeExtents", 2, 5, fromWindow)
	d.expect("3", entry, "Text.GetOffsetAtPoint", 45, 50, fromWindow)
	if d.follow(window, "Component.GetAccessibleAtPoint", 1045, 550, fromScreen) != entry {
		t.Error("the entry is not found under the pointer")
	}
}

func TestEventsFollowTheWindow(t *testing.T) {
	d := newReader(t)
	d.Do(func() { d.Title, d.Caret, d.Anchor = "ü"+d.Title, 1, 1 })
	d.hear("TextChanged insert 0 ü", "TextCaretMoved  1")
	d.Do(func() { d.Caret = 3 })
	d.hear("TextCaretMoved  3", "TextSelectionChanged  0")
	d.Do(func() { d.Focus, d.Dialog = d.OK, true })
	d.hear("ChildrenChanged add 5", "StateChanged focused 0")
	button := d.hear("StateChanged focused 1")
	d.hear("PropertyChange accessible-description 0", "StateChanged invalid-entry 0")

	d.Do(func() {
		d.Focus, d.Dialog = d.Box, false
		d.Bridge.Announce("Saved.")
		d.Bridge.Announce("Two errors are left.")
	})
	d.hear("ChildrenChanged remove 5", "StateChanged focused 0", "StateChanged focused 1")
	d.expect("Saved.", d.hear("StateChanged showing 1"), ".Accessible.Name")
	d.expect("Two errors are left.", d.hear("StateChanged showing 1"), ".Accessible.Name")
	d.expect("Saved", d.follow(button, ".Accessible.Parent"), ".Accessible.Name")
	d.expect("false", button, "Action.DoAction", 0)

	d.Do(func() { d.Inactive = true })
	d.hear("StateChanged active 0", "Deactivate  0 Editor", "StateChanged focused 0")
}

func TestAReaderActs(t *testing.T) {
	d := newReader(t)
	d.expect("true", d.at(d.Box), "Action.DoAction", 0)
	d.hear("StateChanged checked 1")
	d.expect("true", d.at(d.Entry), "EditableText.InsertText", 5, " à Paris", -1)
	d.hear("TextChanged insert 5  à Paris", "TextCaretMoved  13")
	d.expect("true", d.at(d.Entry), "EditableText.DeleteText", 13, -1)
	d.hear("TextChanged delete 13 , or On Education")
	d.expect("true", d.at(d.Entry), "Text.SetCaretOffset", 2)
	d.hear("TextCaretMoved  2")
	d.expect("true", d.at(d.Save), "Component.GrabFocus")
	if d.hear("StateChanged focused 0", "StateChanged focused 1") != d.at(d.Save) {
		t.Error("focus went elsewhere")
	}
}

func TestALongTable(t *testing.T) {
	d := newReader(t)
	table := d.at(d.Table)
	d.expect("100000", table, ".Table.NRows")
	cell := d.follow(table, "Table.GetAccessibleAt", 99_999, 1)
	d.expect("4", cell, ".Accessible.Name")
	d.expect("[99999 1]", cell, ".TableCell.Position")
	d.expect("Errors", d.follow(table, "Table.GetColumnHeader", 1), ".Accessible.Name")
	d.expect("Book 99999; Errors: 4", d.follow(cell, ".Accessible.Parent"), ".Accessible.Name")
	d.Do(func() {
		if d.Made != 5 {
			t.Errorf("%d rows were made, not the four in view and one more", d.Made)
		}
	})
	d.expect("true", table, "Table.AddRowSelection", 70_000)
	d.Do(func() {})
	d.expect("[70000]", table, "Table.GetSelectedRows")
	d.expect("70001", d.follow(table, "Selection.GetSelectedChild", 0), "Accessible.GetIndexInParent")
	if d.follow(table, "Table.GetAccessibleAt", 100_000, 0) != nullPath {
		t.Error("there is a row after the last")
	}
}

func TestNoNumberUpsetsAMethod(t *testing.T) {
	d := newReader(t)
	ids := []speech.ID{d.Window, d.Note, d.Entry, d.Box, d.Table, d.Bridge.Tree().Node(d.Table).CellID(1, 1)}
	for _, id := range ids {
		for _, f := range faces {
			if !slices.Contains(d.ask(d.at(id), "Accessible.GetInterfaces")[0].([]string), prefix+f.name) {
				continue
			}
			for name := range f.properties {
				d.ask(d.at(id), "."+f.name+"."+name)
			}
			for name, function := range f.methods {
				for _, number := range []int32{math.MinInt32, -1, 3, math.MaxInt32} {
					var args []any
					for in := range reflect.TypeOf(function).Ins() {
						if in.Kind() == reflect.Int32 || in.Kind() == reflect.Uint32 {
							args = append(args, reflect.ValueOf(number).Convert(in).Interface())
						} else if in != reflect.TypeFor[object]() {
							args = append(args, reflect.Zero(in).Interface())
						}
					}
					d.ask(d.at(id), f.name+"."+name, args...)
				}
			}
		}
	}
}

func TestKeysReachTheReader(t *testing.T) {
	d := newReader(t)
	for _, c := range []struct {
		key  speech.Key
		want keyEvent
	}{
		{speech.Key{Name: "Insert", Code: 118}, keyEvent{Symbol: 0xff63, Code: 118, Text: "Insert"}},
		{speech.Key{Name: "F8", Code: 74, Shift: true}, keyEvent{Symbol: 0xffc5, Code: 74, Modifiers: 1, Text: "F8"}},
		{speech.Key{Name: "S", Code: 39, Ctrl: true, Released: true}, keyEvent{Released: 1, Symbol: 's', Code: 39, Modifiers: 4, Text: "s", IsText: true}},
		{speech.Key{Name: "F", Code: 41, Rune: 'ф'}, keyEvent{Symbol: 0x1000444, Code: 41, Text: "ф", IsText: true}},
		{speech.Key{Name: "8", Code: 80}, keyEvent{Symbol: 0xff97, Code: 80, Text: "KP_Up"}},
		{speech.Key{Name: "8", Code: 80, Rune: '8'}, keyEvent{Symbol: 0xffb8, Code: 80, Modifiers: numLockMask, Text: "8", IsText: true}},
	} {
		if got, _ := describe(c.key); got != c.want {
			t.Errorf("%+v is told as %+v", c.key, got)
		}
	}

	d.Do(func() {
		d.Bridge.KeyUp(speech.Key{Name: "Left"})
		d.Bridge.KeyUp(speech.Key{Name: "CapsLock"})
	})
	if got := next(t, d.keys); got.Text != "Caps_Lock" || got.Released != 1 {
		t.Errorf("the first release told is %+v", got)
	}

	hang := make(chan struct{})
	defer close(hang)
	d.mutex.Lock()
	d.hang = hang
	d.mutex.Unlock()
	for _, name := range []string{"Insert", "Left"} {
		d.Do(func() {
			if d.Bridge.KeyDown(speech.Key{Name: name}); d.Bridge.TakesKey() {
				t.Error("a reader that hangs took a key")
			}
		})
		if got := next(t, d.keys); got.Text != name {
			t.Errorf("told of %s, not %s", got.Text, name)
		}
	}
	d.Do(func() { d.Ticked = true })
	d.hear("StateChanged checked 1")
}
