package kit

import (
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/widget"

	"dtbmeta/internal/kit/look"
)

// Entry is Fyne's entry (Text, OnChanged, OnSubmitted, SetPlaceHolder), made to pass on Tab,
// shortcuts, and a mouse wheel that it has no use for. Enter in a single line calls OnSubmitted,
// or if that is nil presses a dialog's default button. Ctrl+Enter presses that from any entry.
type Entry struct {
	widget.Entry
	Hooks
	// PasteFilter, if set, rewrites pasted text, whose line ends are \n by then. In a single line,
	// those that remain are dropped at either end and become spaces within.
	PasteFilter func(pasted string) string
	// OnKey, if set, sees each key without Ctrl or Alt first, and returns whether it used it.
	OnKey func(name fyne.KeyName) bool

	self    fyne.Widget
	focused bool
	// anchor is where the selection was last seen to start.
	anchor int
	// orderShown is set while a tip shows how the text reads.
	orderShown bool
}

// NewEntry returns an entry of one line.
func NewEntry() *Entry {
	e := &Entry{}
	e.init(e)
	return e
}

// NewMultiLineEntry returns an entry that wraps at words and shows the given number of rows.
func NewMultiLineEntry(rows int) *Entry {
	e := NewEntry()
	e.MultiLine, e.Wrapping = true, fyne.TextWrapWord
	e.SetMinRowsVisible(rows)
	return e
}

func (e *Entry) init(self fyne.Widget) {
	e.self, e.Wrapping = self, fyne.TextWrap(fyne.TextTruncateClip)
	e.ExtendBaseWidget(self)
}

// SetTextSilently changes the text without calling OnChanged. The same text is left alone, cursor
// and all. Otherwise a single line that has focus puts its cursor at the end.
func (e *Entry) SetTextSilently(text string) {
	if text == e.Text {
		return
	}
	changed := e.OnChanged
	e.OnChanged = nil
	defer func() { e.OnChanged = changed }()
	e.SetText(text)
	if e.focused && !e.MultiLine {
		e.CursorToEnd()
	}
}

// CursorToEnd puts the cursor after the last character, and selects nothing.
func (e *Entry) CursorToEnd() {
	e.Entry.KeyUp(&fyne.KeyEvent{Name: desktop.KeyShiftLeft})
	e.Entry.TypedKey(&fyne.KeyEvent{Name: fyne.KeyEnd})
}

// SelectAll selects the whole text, so that typing replaces it.
func (e *Entry) SelectAll() { e.Entry.TypedShortcut(&fyne.ShortcutSelectAll{}) }

func (e *Entry) PreferredWidth() float32 { return look.Em(14) }
func (e *Entry) HeightFor(float32) float32 {
	return max(look.Ceil(e.MinSize().Height), look.ControlHeight())
}

// AcceptsTab implements fyne.Tabbable: Tab always moves on.
func (e *Entry) AcceptsTab() bool { return false }

// FocusGained implements fyne.Focusable.
func (e *Entry) FocusGained() {
	e.focused = true
	e.Entry.FocusGained()
	e.gained(e.self)
	e.showOrder()
}

// FocusLost implements fyne.Focusable.
func (e *Entry) FocusLost() {
	e.focused = false
	e.Entry.FocusLost()
	e.lost(e.self)
}

// KeyDown implements desktop.Keyable.
func (e *Entry) KeyDown(ev *fyne.KeyEvent) {
	e.Entry.KeyDown(ev)
	windowOf(e.self).keyDown(ev)
}

// KeyUp implements desktop.Keyable.
func (e *Entry) KeyUp(ev *fyne.KeyEvent) {
	e.Entry.KeyUp(ev)
	windowOf(e.self).keyUp(ev)
}

// releaseShift mends Fyne's belief that Shift is still down when a menu saw it come up.
func (e *Entry) releaseShift() {
	if !shiftDown() {
		e.Entry.KeyUp(&fyne.KeyEvent{Name: desktop.KeyShiftLeft})
	}
}

// MouseDown implements desktop.Mouseable.
func (e *Entry) MouseDown(ev *desktop.MouseEvent) {
	e.releaseShift()
	windowOf(e.self).focusByMouse(e.self.(fyne.Focusable))
	e.Entry.MouseDown(ev)
}

// TappedSecondary implements fyne.SecondaryTappable, with a menu that leaves undo to the window.
func (e *Entry) TappedSecondary(ev *fyne.PointEvent) {
	w := windowOf(e.self)
	w.openMenu(w.ClipboardCommands(""), bounds{at: ev.AbsolutePosition})
}

// TypedRune implements fyne.Focusable.
func (e *Entry) TypedRune(r rune) { deliverRune(e.self, r) }

// TypedKey implements fyne.Focusable.
func (e *Entry) TypedKey(ev *fyne.KeyEvent) { deliverKey(e.self, ev) }

// TypedShortcut implements fyne.Shortcutable.
func (e *Entry) TypedShortcut(s fyne.Shortcut) { deliverShortcut(e.self, s) }

func (e *Entry) typedRune(r rune) { Guard(func() { e.Entry.TypedRune(r) }) }

func (e *Entry) typedKey(ev *fyne.KeyEvent) {
	Guard(func() {
		e.releaseShift()
		paging := ev.Name == fyne.KeyPageUp || ev.Name == fyne.KeyPageDown
		switch {
		case e.OnKey != nil && e.OnKey(ev.Name):
		case isFunctionKey(ev.Name), ev.Name == fyne.KeyEscape,
			!e.MultiLine && (paging || isEnter(ev.Name) && e.OnSubmitted == nil):
			windowOf(e.self).typedKey(ev)
		default:
			e.Entry.TypedKey(ev)
		}
	})
}

func (e *Entry) typedShortcut(shortcut fyne.Shortcut) {
	Guard(func() {
		switch s := shortcut.(type) {
		case *fyne.ShortcutPaste:
			e.paste(s.Clipboard.Content())
		case *fyne.ShortcutCut, *fyne.ShortcutCopy, *fyne.ShortcutSelectAll:
			e.Entry.TypedShortcut(s)
		default:
			if !windowOf(e.self).press(keyOf(s)) {
				e.Entry.TypedShortcut(s)
			}
		}
	})
}

func (e *Entry) paste(text string) {
	text = strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(text)
	if e.PasteFilter != nil {
		text = e.PasteFilter(text)
	}
	if !e.MultiLine {
		text = strings.Trim(text, "\n")
	}
	// Given nothing, Fyne would erase the selection and not report the change.
	if text != "" && !e.Disabled() {
		e.Entry.TypedShortcut(&fyne.ShortcutPaste{Clipboard: fixedClipboard(text)})
	}
}

type fixedClipboard string

func (c fixedClipboard) Content() string { return string(c) }
func (fixedClipboard) SetContent(string) {}

// CreateRenderer implements fyne.Widget.
func (e *Entry) CreateRenderer() fyne.WidgetRenderer {
	r := &entryRenderer{WidgetRenderer: e.Entry.CreateRenderer(), entry: e, cover: &entryCover{entry: e}}
	r.cover.ExtendBaseWidget(r.cover)
	for _, o := range r.WidgetRenderer.Objects() {
		if view, ok := o.(*container.Scroll); ok {
			r.cover.view = view
		}
	}
	r.objects = append(slices.Clone(r.WidgetRenderer.Objects()), r.cover)
	return r
}

type entryRenderer struct {
	fyne.WidgetRenderer
	entry   *Entry
	cover   *entryCover
	objects []fyne.CanvasObject
	placed  bool
}

// place lays out a renderer that Fyne has made in place of one that it dropped.
func (r *entryRenderer) place() {
	if size := r.entry.Size(); !r.placed && !size.IsZero() {
		r.Layout(size)
	}
}

func (r *entryRenderer) Objects() []fyne.CanvasObject {
	r.place()
	return r.objects
}

func (r *entryRenderer) Layout(size fyne.Size) {
	r.placed = true
	r.WidgetRenderer.Layout(size)
	r.cover.Resize(size)
}

func (r *entryRenderer) Refresh() {
	r.place()
	r.WidgetRenderer.Refresh()
	r.cover.Refresh()
	r.entry.showOrder()
}

// entryCover lies over an entry, to draw its ring and to get the wheel before its own scroller.
type entryCover struct {
	widget.BaseWidget
	entry *Entry
	view  *container.Scroll
}

func (c *entryCover) MinSize() fyne.Size { return fyne.Size{} }

func (c *entryCover) CreateRenderer() fyne.WidgetRenderer {
	ring := look.NewBox()
	var reordered inOrder
	r := &look.Renderer{Owner: c, Parts: []fyne.CanvasObject{ring}}
	r.Draw = func(size fyne.Size) {
		r.Parts = append(reordered.over(c.entry), ring)
		look.StyleRing(ring, c.entry.focused)
		ring.Resize(size)
	}
	return r
}

func (c *entryCover) Scrolled(ev *fyne.ScrollEvent) {
	hidden := c.view.Content.MinSize().Height - c.view.Size().Height
	canRise, canFall := c.view.Offset.Y > 0, c.view.Offset.Y < hidden-1
	if ev.Scrolled.DY == 0 || c.entry.MultiLine && (ev.Scrolled.DY > 0 && canRise || ev.Scrolled.DY < 0 && canFall) {
		c.view.Scrolled(ev)
	} else if scrolls := windowOf(c.entry.self).scrollsRound(c.entry.self); len(scrolls) > 0 {
		scrolls[0].view.Scrolled(ev)
	}
}
