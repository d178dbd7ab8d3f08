package kit

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"dtbmeta/internal/kit/layout"
	"dtbmeta/internal/kit/look"
)

// group is a widget made of one container, into which kit can see.
type group struct {
	widget.BaseWidget
	box *fyne.Container
}

func (g *group) base() *widget.BaseWidget { return &g.BaseWidget }

func (g *group) Children() []fyne.CanvasObject   { return []fyne.CanvasObject{g.box} }
func (g *group) PreferredWidth() float32         { return layout.PreferredWidth(g.box) }
func (g *group) HeightFor(width float32) float32 { return layout.HeightFor(g.box, width) }
func (g *group) LayOut()                         { g.box.Resize(g.Size()) }

// MinSize implements fyne.Widget.
func (g *group) MinSize() fyne.Size { return g.box.MinSize() }

// Refresh redraws all that is inside.
func (g *group) Refresh() { g.box.Refresh() }

// CreateRenderer implements fyne.Widget.
func (g *group) CreateRenderer() fyne.WidgetRenderer {
	return &look.Renderer{Owner: g, Parts: g.Children(), Draw: func(fyne.Size) { g.LayOut() }}
}

// Panes sets a side panel to the right of the main one. Under 64 text sizes of width it shows one
// at a time, below a strip of two tabs; Window.Focus switches to the pane it needs.
type Panes struct {
	group
	tabs   *Radio
	panes  [2]*fyne.Container
	narrow bool
	sideEm float32
}

// NewPanes returns Panes whose side panel is sideEm text sizes wide. The labels are for the tabs.
// Both panes get the full height, so each is usually a Scroll, a Table or a Page.
func NewPanes(mainLabel string, main fyne.CanvasObject, sideLabel string, side fyne.CanvasObject, sideEm float32) *Panes {
	p := &Panes{panes: [2]*fyne.Container{layout.Inset(0, main), layout.Inset(0, side)}, sideEm: sideEm}
	p.tabs = NewTabs([]string{mainLabel, sideLabel}, func(int) { layout.Relayout(p.box) })
	p.tabs.Hidden = true
	p.box = layout.Arranged(func(size fyne.Size, put layout.Placer) float32 {
		if size.Height > 0 {
			p.adapt(size.Width < look.Em(64))
		}
		if !p.narrow {
			width := look.Ceil(min(look.Em(p.sideEm), max(look.Em(sideEm), size.Width-look.Em(48))))
			put(p.panes[0], 0, 0, size.Width-width-layout.Spacing(), size.Height)
			put(p.panes[1], size.Width-width, 0, width, size.Height)
			return look.Em(8)
		}
		top := layout.HeightFor(p.tabs, size.Width)
		put(p.tabs, 0, 0, size.Width, top)
		put(p.panes[p.tabs.selected], 0, top+look.Gap(), size.Width, size.Height-top-look.Gap())
		return look.Em(8)
	}, p.tabs, p.panes[0], p.panes[1])
	p.ExtendBaseWidget(p)
	return p
}

func (p *Panes) adapt(narrow bool) {
	if narrow && !p.narrow {
		// The pane that has focus is the one to keep in view.
		p.tabs.SetSelected(0)
		if layout.Contains(p.panes[1], windowOf(p).Focused()) {
			p.tabs.SetSelected(1)
		}
	}
	p.narrow = narrow
	layout.SetVisible(p.tabs, narrow)
	for i, pane := range p.panes {
		layout.SetVisible(pane, !narrow || i == p.tabs.selected)
	}
}

// SetSideWidth widens the side panel as far as the main one can spare, or brings it back.
func (p *Panes) SetSideWidth(em float32) {
	if em != p.sideEm {
		p.sideEm = em
		layout.Relayout(p.box)
	}
}

// SetSideLabel changes the side panel's tab, which can carry a count while the panel is hidden.
func (p *Panes) SetSideLabel(label string) { p.tabs.SetLabel(1, label) }

func (p *Panes) show(pane int) {
	p.tabs.SetSelected(pane)
	layout.Relayout(p.box)
}

func (p *Panes) openTo(o fyne.CanvasObject) {
	for i, pane := range p.panes {
		if !pane.Visible() && layout.PathTo(pane, o) != nil {
			p.show(i)
		}
	}
}

// Tabbed shows one of several pages below a strip of tabs, which a single page does without.
// Window.Focus turns to the page that it needs.
type Tabbed struct {
	group
	// OnTurned runs whenever a page is turned to.
	OnTurned func(index int)

	tabs  *Radio
	pages []fyne.CanvasObject
}

// NewTabbed returns a Tabbed that shows its first page.
func NewTabbed(labels []string, pages ...fyne.CanvasObject) *Tabbed {
	t := &Tabbed{pages: pages}
	t.tabs = NewTabs(labels, t.TurnTo)
	t.tabs.Hidden = len(pages) == 1
	t.box = layout.Page(t.tabs, container.NewStack(pages...), nil)
	t.ExtendBaseWidget(t)
	t.TurnTo(0)
	return t
}

// Shown returns the index of the page in view.
func (t *Tabbed) Shown() int { return t.tabs.selected }

// Pages counts the pages.
func (t *Tabbed) Pages() int { return len(t.pages) }

// TurnTo shows a page.
func (t *Tabbed) TurnTo(index int) {
	t.tabs.SetSelected(index)
	for i, page := range t.pages {
		layout.SetVisible(page, i == index)
	}
	layout.Relayout(t.box)
	if t.OnTurned != nil {
		t.OnTurned(index)
	}
}

func (t *Tabbed) openTo(o fyne.CanvasObject) {
	for i, page := range t.pages {
		if !page.Visible() && layout.PathTo(page, o) != nil {
			t.TurnTo(i)
		}
	}
}
