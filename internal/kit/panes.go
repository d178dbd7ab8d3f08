package kit

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"
)

// group is a widget made of one container, into which kit can see.
type group struct {
	widget.BaseWidget
	box *fyne.Container
}

func (g *group) children() []fyne.CanvasObject   { return []fyne.CanvasObject{g.box} }
func (g *group) preferredWidth() float32         { return preferredWidth(g.box) }
func (g *group) heightFor(width float32) float32 { return heightFor(g.box, width) }
func (g *group) layOut()                         { g.box.Resize(g.Size()) }

// MinSize implements fyne.Widget.
func (g *group) MinSize() fyne.Size { return g.box.MinSize() }

// CreateRenderer implements fyne.Widget.
func (g *group) CreateRenderer() fyne.WidgetRenderer {
	return &renderer{owner: g, objects: g.children(), draw: func(fyne.Size) { g.layOut() }}
}

// Panes sets a side panel to the right of the main one. Under 64 text sizes of width it shows one
// at a time, below a strip of two tabs; Window.Focus switches to the pane it needs.
type Panes struct {
	group
	tabs   *Radio
	panes  [2]*fyne.Container
	narrow bool
}

// NewPanes returns Panes whose side panel is sideEm text sizes wide. The labels are for the tabs.
// Both panes get the full height, so each is usually a Scroll, a Table or a Page.
func NewPanes(mainLabel string, main fyne.CanvasObject, sideLabel string, side fyne.CanvasObject, sideEm float32) *Panes {
	p := &Panes{panes: [2]*fyne.Container{inset(0, main), inset(0, side)}}
	p.tabs = NewTabs([]string{mainLabel, sideLabel}, func(int) { Relayout(p.box) })
	p.tabs.Hidden = true
	p.box = (&reflow{prefer: widest, arrange: func(_ []fyne.CanvasObject, size fyne.Size, put placer) float32 {
		if size.Height > 0 {
			p.adapt(size.Width < Em(64))
		}
		if !p.narrow {
			width := ceil(Em(sideEm))
			put(p.panes[0], 0, 0, size.Width-width-spacing(), size.Height)
			put(p.panes[1], size.Width-width, 0, width, size.Height)
			return Em(8)
		}
		top := heightFor(p.tabs, size.Width)
		put(p.tabs, 0, 0, size.Width, top)
		put(p.panes[p.tabs.selected], 0, top+gap(), size.Width, size.Height-top-gap())
		return Em(8)
	}}).holding(p.tabs, p.panes[0], p.panes[1])
	p.ExtendBaseWidget(p)
	return p
}

func (p *Panes) adapt(narrow bool) {
	if narrow && !p.narrow {
		// The pane that has focus is the one to keep in view.
		p.tabs.SetSelected(0)
		if Contains(p.panes[1], windowOf(p).Focused()) {
			p.tabs.SetSelected(1)
		}
	}
	p.narrow = narrow
	setVisible(p.tabs, narrow)
	for i, pane := range p.panes {
		setVisible(pane, !narrow || i == p.tabs.selected)
	}
}

// Narrow reports whether only one pane is shown.
func (p *Panes) Narrow() bool { return p.narrow }

// SetSideLabel changes the side panel's tab, which can carry a count while the panel is hidden.
func (p *Panes) SetSideLabel(label string) { p.tabs.SetLabel(1, label) }

// ShowSide chooses the pane to show while there is room for only one. Focus in the other
// pane goes to the tabs.
func (p *Panes) ShowSide(side bool) {
	shown := 0
	if side {
		shown = 1
	}
	p.show(shown)
	if w := windowOf(p); p.narrow && Contains(p.panes[1-shown], w.Focused()) {
		w.Focus(p.tabs)
	}
}

func (p *Panes) show(pane int) {
	p.tabs.SetSelected(pane)
	Relayout(p.box)
}

func (p *Panes) openTo(o fyne.CanvasObject) {
	for i, pane := range p.panes {
		if !pane.Visible() && pathTo(pane, o) != nil {
			p.show(i)
		}
	}
}
