package editor

import (
	"context"
	"slices"
	"strconv"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"

	"dtbmeta/internal/kit"
	"dtbmeta/internal/kit/layout"
	"dtbmeta/internal/kit/look"
	"dtbmeta/internal/msg"
	"dtbmeta/internal/speech"
	"dtbmeta/model/book"
)

// bookPane shows the book itself: its contents, and the text of its opening pages or of the chosen heading.
type bookPane struct {
	editor *Editor
	box    *fyne.Container
	// play has a button for each recording.
	play               [3]*kit.Button
	contents, lines    *kit.Table
	cells              []func(book.Heading) string
	whole, note, audio *kit.Text
	wholeScroll        *kit.Scroll
	use                *kit.Button

	// source is the reading of the book that is shown, or is being read for showing.
	source  *book.Contents
	stop    context.CancelFunc
	outline *book.Outline
	passage book.Passage
	// fetching is set while a passage is being read. Only the latest choice is read after it.
	fetching bool
}

func newBookPane(e *Editor) *bookPane {
	p := &bookPane{editor: e, stop: func() {}, whole: kit.NewText(""), note: kit.NewSecondary(msg.T("findings.measuring"))}
	buttons := layout.Flow()
	for r := range p.play {
		p.play[r] = kit.NewButton("", func() { e.playOrStop(recording(r)) }).WithIcon(theme.MediaPlayIcon())
		buttons.Add(p.play[r])
	}
	p.contents = kit.Named(msg.T("pane.contents"), kit.NewTable([]kit.TableColumn{{Title: msg.T("pane.contents"), Stretch: true}}, p.contentsCell))
	p.contents.Single, p.contents.OnSelected = true, p.chosen
	p.contents.OnActivated = func(int) { e.playOrStop(spokenHeading) }
	p.lines = kit.Named(msg.T("pane.text"), kit.NewTable([]kit.TableColumn{{Title: msg.T("pane.text"), WidthEm: 8, Stretch: true}},
		func(row, _ int) (string, kit.Tone) { return p.passage.Lines[row], kit.TonePlain }))
	p.lines.Single, p.lines.OnSelected = true, p.showLine
	p.lines.OnDescribe = func(n *speech.Node) { n.Description = p.note.Text() }
	p.lines.OnActivated = func(int) { e.UseLine() }
	p.audio = kit.NewSecondary("")
	p.audio.Hide()
	p.use = kit.NewButton(msg.T("pane.use"), e.UseLine)
	p.wholeScroll = kit.NewScroll(p.whole)
	below := layout.Column(layout.Tall(4.5, p.wholeScroll), layout.Bar(p.note, p.use))
	p.box = container.NewStack(kit.NewScroll(layout.Pad(layout.Page(layout.Column(buttons, p.audio), halves(p.contents, p.lines), below))))
	p.showButtons()
	return p
}

// halves shares its height between two tables, and asks for a few rows of each.
func halves(upper, lower fyne.CanvasObject) *fyne.Container {
	return layout.Arranged(func(size fyne.Size, put layout.Placer) float32 {
		gap, least := layout.Spacing(), 7*look.LineHeight()
		each := max((size.Height-gap)/2, least)
		put(upper, 0, 0, size.Width, each)
		put(lower, 0, each+gap, size.Width, each)
		return 2*least + gap
	}, upper, lower)
}

func (p *bookPane) label() string { return msg.T("pane.book") }

func (p *bookPane) object() fyne.CanvasObject { return p.box }

func (p *bookPane) sync() {
	e := p.editor
	if !e.Idle() {
		// On Windows a file that is open cannot be replaced.
		e.playback.end()
		return
	}
	b, c := e.draft.Book(), e.draft.Contents()
	if c == nil || c == p.source {
		return
	}
	p.stop()
	p.showAudio(c)
	ctx, cancel := context.WithCancel(context.Background())
	p.source, p.stop = c, cancel
	kit.Go(func() (*book.Outline, error) { return b.Outline(ctx, c) }, func(o *book.Outline, err error) {
		switch {
		case ctx.Err() != nil:
		case err != nil:
			p.tell(err.Error())
		default:
			p.show(o)
		}
	})
}

// show leaves out the columns that would say nothing, since the pane is narrow.
func (p *bookPane) show(o *book.Outline) {
	levels, pages, times := false, false, false
	for _, h := range o.Headings {
		levels, pages, times = levels || h.Level > 1, pages || h.Page != "", times || h.Timed
	}
	var columns []kit.TableColumn
	p.outline, p.cells = o, nil
	add := func(wanted bool, column kit.TableColumn, cell func(book.Heading) string) {
		if wanted {
			columns, p.cells = append(columns, column), append(p.cells, cell)
		}
	}
	add(true, kit.TableColumn{Title: msg.T("pane.contents"), WidthEm: 7, Stretch: true}, func(h book.Heading) string {
		return strings.Repeat("  ", min(h.Level, 6)-1) + h.Text
	})
	add(levels, kit.TableColumn{Title: msg.T("pane.level"), WidthEm: 3.9, Right: true}, func(h book.Heading) string { return strconv.Itoa(h.Level) })
	add(pages, kit.TableColumn{Title: msg.T("pane.page"), WidthEm: 3.8, Right: true}, func(h book.Heading) string { return h.Page })
	add(times, kit.TableColumn{Title: msg.T("pane.time"), WidthEm: 5.2, Right: true}, book.Heading.Clock)
	p.contents.SetRows(min(p.contents.Rows(), 1+len(o.Headings)))
	p.contents.SetColumns(columns)
	p.contents.SetRows(1 + len(o.Headings))
	p.contents.Select(max(p.contents.Cursor(), 0))
	p.chosen()
}

// contentsCell has the opening pages in its first row, and then the headings.
func (p *bookPane) contentsCell(row, column int) (string, kit.Tone) {
	switch {
	case row > 0 && row <= len(p.outline.Headings) && column < len(p.cells):
		return p.cells[column](p.outline.Headings[row-1]), kit.TonePlain
	case row == 0 && column == 0:
		return msg.T("pane.opening"), kit.TonePlain
	}
	return "", kit.TonePlain
}

// chosen reads the text that goes with the row of the contents.
func (p *bookPane) chosen() {
	p.showButtons()
	if p.fetching || p.outline == nil {
		return
	}
	o, row := p.outline, p.contents.Cursor()
	p.fetching = true
	kit.Go(func() (book.Passage, error) {
		if row <= 0 {
			return o.Opening()
		}
		return o.Section(o.Headings[row-1])
	}, func(passage book.Passage, err error) {
		if p.fetching = false; o != p.outline || row != p.contents.Cursor() {
			p.chosen()
			return
		}
		p.showPassage(passage)
		if err != nil {
			p.tell(err.Error())
		}
	})
}

func (p *bookPane) showPassage(passage book.Passage) {
	// A save reads the book again, and the user keeps their place.
	if !slices.Equal(passage.Lines, p.passage.Lines) {
		p.lines.SetRows(0)
		p.passage = passage
		p.lines.SetRows(len(passage.Lines))
		p.lines.Select(0)
	}
	p.showLine()
	p.tell(passage.Note().String())
}

// showLine shows whole the line that the table may have cut short.
func (p *bookPane) showLine() {
	line, ok := p.line()
	p.whole.SetText(line)
	p.wholeScroll.SetOffset(0)
	p.use.SetEnabled(ok)
	layout.Relayout(p.wholeScroll)
}

func (p *bookPane) line() (string, bool) {
	if row := p.lines.Cursor(); row >= 0 {
		return p.passage.Lines[row], true
	}
	return "", false
}

func (p *bookPane) tell(note string) { retext(p.box, p.note, note) }

// ShowBook goes to the Book pane, or from it back to the form.
func (e *Editor) ShowBook() {
	w := e.shell.Window()
	if focused := w.Focused(); focused != nil && layout.Contains(e.book.box, focused) {
		e.form.Refocus()
		return
	}
	w.Focus(e.book.contents)
}
