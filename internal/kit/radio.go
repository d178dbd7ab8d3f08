package kit

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"dtbmeta/internal/kit/layout"
	"dtbmeta/internal/kit/look"
)

// Radio is a choice of one among a few options, all in view. It is one Tab stop: the arrows,
// Home and End choose, as does Space while nothing is chosen.
type Radio struct {
	control
	OnChanged func(index int)
	selected  int
	options   *fyne.Container
	tabs      bool
}

// NewRadio returns options one above another, with none chosen.
func NewRadio(options []string, changed func(index int)) *Radio {
	return newRadio(layout.Column(), options, changed, radioAppearance)
}

// NewRadioRow returns options side by side, wrapping when narrow, with none chosen.
func NewRadioRow(options []string, changed func(index int)) *Radio {
	return newRadio(layout.Flow(), options, changed, radioAppearance)
}

// NewTabs returns a Radio that looks like a strip of tabs, with the first chosen. The caller
// shows the page that goes with the choice.
func NewTabs(labels []string, changed func(index int)) *Radio {
	r := newRadio(layout.Flow(), labels, changed, func(chosen bool) appearance {
		if chosen {
			return appearance{fill: look.ColorChosen, underlined: true, padding: 2.5}
		}
		return appearance{hover: theme.ColorNameHover, tone: ToneSecondary, padding: 2.5}
	})
	r.tabs = true
	r.SetSelected(0)
	return r
}

func radioAppearance(chosen bool) appearance {
	l := appearance{lead: theme.RadioButtonIcon(), iconTone: ToneSecondary, hover: theme.ColorNameHover, padding: 1.25}
	if chosen {
		l.lead, l.iconTone = theme.RadioButtonCheckedIcon(), toneAccent
	}
	return l
}

func newRadio(options *fyne.Container, labels []string, changed func(int), style func(chosen bool) appearance) *Radio {
	r := &Radio{OnChanged: changed, selected: -1, options: options}
	r.init(r, func() appearance { return appearance{} })
	for i, label := range labels {
		options.Objects = append(options.Objects, newOption(label, func() appearance {
			l := style(i == r.selected)
			l.ring = r.focused && i == max(r.selected, 0)
			if r.Disabled() {
				l.tone, l.iconTone, l.hover = toneDisabled, toneDisabled, ""
			}
			return l
		}, func() {
			if !r.Disabled() {
				r.takeFocus()
				r.choose(i)
			}
		}))
	}
	return r
}

// Selected returns the index of the chosen option, or -1.
func (r *Radio) Selected() int { return r.selected }

// SetSelected chooses an option, or none for an index out of range.
func (r *Radio) SetSelected(index int) {
	if r.selected = index; index < 0 || index >= len(r.options.Objects) {
		r.selected = -1
	}
	r.Refresh()
}

// SetLabel changes the words of one option, such as a tab that shows a count.
func (r *Radio) SetLabel(index int, label string) {
	r.options.Objects[index].(*option).label.assign(label)
	r.Refresh()
}

func (r *Radio) choose(index int) {
	if index == r.selected || index < 0 || index >= len(r.options.Objects) {
		return
	}
	r.SetSelected(index)
	windowOf(r).reveal(r.options.Objects[index])
	notify(r.OnChanged, index)
}

func (r *Radio) typedKey(ev *fyne.KeyEvent) {
	count := max(len(r.options.Objects), 1)
	switch ev.Name {
	case fyne.KeyDown, fyne.KeyRight:
		r.choose((r.selected + 1) % count)
	case fyne.KeyUp, fyne.KeyLeft:
		r.choose((max(r.selected, 0) + count - 1) % count)
	case fyne.KeyHome:
		r.choose(0)
	case fyne.KeyEnd:
		r.choose(count - 1)
	case fyne.KeySpace:
		r.choose(max(r.selected, 0))
	default:
		r.control.typedKey(ev)
	}
}

func (r *Radio) PreferredWidth() float32         { return layout.PreferredWidth(r.options) }
func (r *Radio) HeightFor(width float32) float32 { return layout.HeightFor(r.options, width) }
func (r *Radio) Children() []fyne.CanvasObject   { return []fyne.CanvasObject{r.options} }
func (r *Radio) LayOut()                         { r.options.Resize(r.Size()) }

// CreateRenderer implements fyne.Widget.
func (r *Radio) CreateRenderer() fyne.WidgetRenderer {
	return &look.Renderer{Owner: r, Parts: r.Children(), Draw: func(fyne.Size) {
		r.LayOut()
		r.options.Refresh()
	}}
}

// option is a labelBox that takes clicks but not focus.
type option struct {
	labelBox
	tapped func()
}

func newOption(label string, appearance func() appearance, tapped func()) *option {
	o := &option{tapped: tapped}
	o.init(o, appearance)
	o.label.assign(label)
	return o
}

func (o *option) Tapped(*fyne.PointEvent) { o.tapped() }
