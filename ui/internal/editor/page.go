package editor

import (
	"cmp"
	"strconv"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"dtbmeta/forms"
	"dtbmeta/internal/kit"
	"dtbmeta/internal/kit/layout"
	"dtbmeta/internal/msg"
	"dtbmeta/internal/speech"
	"dtbmeta/model/catalog"
	"dtbmeta/ui/internal/screen"
)

// widgets is the editor's widgets.
type widgets struct {
	form     *forms.Form
	findings *findingsPane
	help     *helpPane
	book     *bookPane
	side     []pane
	sideTabs *kit.Tabbed

	panes                  *kit.Panes
	page, header, footer   *fyne.Container
	heading, facts, status *kit.Text
	filter                 *kit.Entry
	counts, fontNotice     *kit.Text
	tools                  *fyne.Container
	review, saveButton     *kit.Button
}

// Show builds the page afresh, as a change of profile or language needs.
func (e *Editor) Show() {
	w := e.shell.Window()
	e.form, e.findings, e.help = forms.NewSuggesting(w, e.draft, e.libraryNames()), newFindingsPane(e), newHelpPane()
	e.book = newBookPane(e)
	e.form.OnEdit = e.edited
	e.form.OnFocus = func(f *catalog.Field) {
		e.help.show(f)
		e.findings.follow()
	}

	e.filter, e.counts = kit.Named(msg.T("editor.filter"), kit.NewEntry()), kit.NewSecondary("")
	e.filter.SetPlaceHolder(msg.T("editor.filter"))
	e.filter.OnChanged = e.form.Filter
	e.filter.OnDescribe = func(n *speech.Node) { n.Description = e.counts.Text() }
	e.filter.OnSubmitted = func(string) { e.form.FocusFirst() }
	e.filter.OnKey = screen.ClearsOnEscape(e.filter)
	e.tools = layout.Bar(layout.Width(22, e.filter), e.counts)
	// The filter stays above the form while there is room, and otherwise scrolls away with it.
	fixed, scrolling := layout.TightColumn(), layout.TightColumn()
	e.fontNotice = kit.NewSecondary("")
	main := layout.Page(fixed, kit.NewScroll(layout.Pad(layout.Column(scrolling, e.fontNotice, e.form.Object()))), nil)
	e.panes = kit.NewPanes(msg.T("editor.fields"), main, "", e.buildSide(), sideEm)

	e.buildHeader()
	e.buildFooter()
	fit := func(cramped bool) {
		fixed.Objects, scrolling.Objects = []fyne.CanvasObject{layout.Pad(e.tools)}, nil
		if cramped {
			fixed.Objects, scrolling.Objects = nil, []fyne.CanvasObject{e.tools}
		}
		layout.SetVisible(scrolling, cramped)
		e.form.SetNarrow(cramped)
		for _, trimming := range []fyne.CanvasObject{fixed, e.header, e.help.box, e.review} {
			layout.SetVisible(trimming, !cramped)
		}
	}
	fit(false)
	e.page = layout.WatchHeight(layout.Page(e.header, e.panes, e.footer), fit)
	e.refresh()
	w.SetContent(e.page)
	e.form.FocusFirst()
}

func (e *Editor) command(id string) func() { return func() { e.shell.Window().Run(id) } }

func (e *Editor) buildHeader() {
	e.heading, e.facts = kit.NewTitle("").OneLine(), kit.NewSecondary("")
	trailing := []fyne.CanvasObject{e.facts}
	if e.origin == FromLibrary {
		trailing = append(trailing,
			kit.NewIconButton(theme.NavigateBackIcon(), msg.T("menu.previousBook"), e.command("previous-book")),
			kit.NewIconButton(theme.NavigateNextIcon(), msg.T("menu.nextBook"), e.command("next-book")),
			kit.Named(msg.T("speak.toLibrary"), kit.NewButton(msg.T("editor.toLibrary"), e.command("close"))))
	}
	e.header = layout.TightColumn(layout.Pad(layout.Bar(e.heading, trailing...)), widget.NewSeparator())
}

func (e *Editor) buildFooter() {
	e.status = kit.NewText("").AsStatus()
	e.review, e.saveButton = kit.NewButton(msg.T("editor.review"), e.command("review")), kit.NewPrimaryButton(msg.T("editor.save"), e.command("save"))
	e.review.Name = msg.T("review.title")
	e.footer = layout.TightColumn(widget.NewSeparator(), layout.Pad(layout.Bar(e.status, e.review, e.saveButton)))
}

// title names the book, by its folder if it has no title.
func (e *Editor) title() string {
	folder, _ := screen.SplitPath(e.Location().Path())
	return cmp.Or(e.draft.Value(catalog.Title), folder)
}

// refresh brings the page in line with the draft. It touches only what differs.
func (e *Editor) refresh() {
	if e.closed {
		return
	}
	if focused := e.shell.Window().Focused(); layout.Usable(e.page, focused) {
		defer e.rescueFocus(focused, layout.Contains(e.findings.box, focused))
	}
	e.form.Sync()
	e.syncSide()
	e.explainMarks()
	e.panes.SetSideLabel(e.findings.tally.Text())

	changes := len(e.draft.Changes())
	title := e.title()
	e.heading.SetText(title)
	if changes > 0 {
		title = "* " + title
	}
	e.shell.SetTitle(title)

	mandatory, recommended := e.draft.Completeness()
	retext(e.tools, e.counts, msg.T("editor.counts",
		"mandatory", strconv.Itoa(mandatory.Filled)+"/"+strconv.Itoa(mandatory.Of),
		"recommended", strconv.Itoa(recommended.Filled)+"/"+strconv.Itoa(recommended.Of)))
	retext(e.header, e.facts, strings.Join(e.describe(), " · "))

	var status []string
	if outcome := cmp.Or(e.busy, e.said); outcome != "" {
		status = append(status, outcome)
	}
	if changes > 0 && e.Idle() {
		status = append(status, msg.N("editor.unsaved", changes))
	}
	// With nothing to tell, the line says which file this is: titles are not unique.
	if e.status.SetOneLine(len(status) == 0); len(status) == 0 {
		if status = []string{msg.T("editor.noChanges")}; e.origin != FromSample {
			status = append(status, e.Location().Path())
		}
	}
	e.status.SetText(strings.Join(status, " · "))
	e.review.SetEnabled(changes > 0)
	e.saveButton.SetEnabled(changes > 0)
}

// explainMarks says above the form why some letters are not drawn, if any are not.
func (e *Editor) explainMarks() {
	notice := ""
	for _, item := range e.draft.All() {
		if notice = screen.FontNotice(item.Value); notice != "" {
			break
		}
	}
	if e.fontNotice.SetText(notice); layout.SetVisible(e.fontNotice, notice != "") {
		layout.Relayout(e.page)
	}
}

// retext changes a text whose width decides its place in a container.
func retext(within *fyne.Container, text *kit.Text, words string) {
	if text.Text() != words {
		text.SetText(words)
		layout.Relayout(within)
	}
}

func (e *Editor) describe() []string {
	b := e.draft.Book()
	var facts []string
	if l := e.library; l != nil {
		if place, of := l.PlaceOf(b.Location); place > 0 {
			facts = append(facts, msg.T("editor.place", "place", strconv.Itoa(place), "of", strconv.Itoa(of)))
		}
	}
	if e.origin == FromSample {
		facts = append(facts, msg.T("editor.sample"))
	}
	if b.Volume.Of > 1 {
		facts = append(facts, msg.T("editor.volume", "number", strconv.Itoa(b.Volume.Number), "of", strconv.Itoa(b.Volume.Of)))
	}
	return append(facts, b.Standard.String(), strings.ToUpper(e.draft.Encoding()), msg.T("editor.profile", "name", e.draft.Schema().Profile.Name))
}
