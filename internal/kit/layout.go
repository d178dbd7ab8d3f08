package kit

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"
)

// Column stacks objects at full width, each as tall as it needs, with a small gap.
// Hidden objects take no room, here and in the other layouts.
func Column(objects ...fyne.CanvasObject) *fyne.Container { return spacedColumn(1, objects) }

// TightColumn is a Column with no gaps, for a label and its caption.
func TightColumn(objects ...fyne.CanvasObject) *fyne.Container { return spacedColumn(0, objects) }

// LooseColumn is a Column with wide gaps, for sections and paragraphs.
func LooseColumn(objects ...fyne.CanvasObject) *fyne.Container { return spacedColumn(3, objects) }

func spacedColumn(gaps float32, objects []fyne.CanvasObject) *fyne.Container {
	return (&reflow{prefer: widest, arrange: func(objects []fyne.CanvasObject, size fyne.Size, put placer) float32 {
		return stack(objects, size.Width, ceil(gaps*gap()), put)
	}}).holding(objects...)
}

func stack(objects []fyne.CanvasObject, width, between float32, put placer) float32 {
	var y float32
	for _, o := range objects {
		if o.Visible() {
			height := heightFor(o, width)
			put(o, 0, y, width, height)
			y += height + between
		}
	}
	return max(y-between, 0)
}

// Flow sets objects side by side at the widths they prefer, and starts a new line when one is
// full. Use it also to keep a single button from stretching.
func Flow(objects ...fyne.CanvasObject) *fyne.Container {
	return (&reflow{prefer: sideBySide, arrange: func(objects []fyne.CanvasObject, size fyne.Size, put placer) float32 {
		return flow(objects, size.Width, false, put)
	}}).holding(objects...)
}

// flowEnd is a Flow set against the right edge.
func flowEnd(objects ...fyne.CanvasObject) *fyne.Container {
	return (&reflow{prefer: sideBySide, arrange: func(objects []fyne.CanvasObject, size fyne.Size, put placer) float32 {
		return flow(objects, size.Width, true, put)
	}}).holding(objects...)
}

func flow(objects []fyne.CanvasObject, width float32, toEnd bool, put placer) float32 {
	type cell struct {
		object           fyne.CanvasObject
		x, width, height float32
	}
	var line []cell
	var x, y, tallest float32
	finish := func() {
		var shift float32
		if toEnd {
			shift = width - x + spacing()
		}
		for _, c := range line {
			put(c.object, c.x+shift, y+ceil((tallest-c.height)/2), c.width, c.height)
		}
		line, x, y, tallest = line[:0], 0, y+tallest+gap(), 0
	}
	for _, o := range objects {
		if !o.Visible() {
			continue
		}
		w := min(preferredWidth(o), width)
		if len(line) > 0 && x+w > width+0.5 {
			finish()
		}
		h := heightFor(o, w)
		line = append(line, cell{o, x, w, h})
		x, tallest = x+w+spacing(), max(tallest, h)
	}
	finish()
	return y - gap()
}

// Bar stretches main, and sets the trailing objects after it at the widths they prefer: an entry
// with its buttons, or a status line. They move below main when it would be left too narrow.
func Bar(main fyne.CanvasObject, trailing ...fyne.CanvasObject) *fyne.Container {
	return (&reflow{prefer: sideBySide, arrange: func(objects []fyne.CanvasObject, size fyne.Size, put placer) float32 {
		main, trailing := objects[0], objects[1:]
		tail := sideBySide(trailing)
		if tail == 0 {
			return stack(objects[:1], size.Width, 0, put)
		}
		room := size.Width - tail - spacing()
		if room < min(Em(12), preferredWidth(main)) {
			top := stack(objects[:1], size.Width, 0, put) + gap()
			return top + flow(trailing, size.Width, true, shifted(put, 0, top))
		}
		mainHeight, tailHeight := heightFor(main, room), flow(trailing, tail, false, measureOnly)
		put(main, 0, ceil(max(tailHeight-mainHeight, 0)/2), room, mainHeight)
		flow(trailing, tail, false, shifted(put, size.Width-tail, ceil(max(min(mainHeight, controlHeight())-tailHeight, 0)/2)))
		return max(mainHeight, tailHeight)
	}}).holding(append([]fyne.CanvasObject{main}, trailing...)...)
}

func shifted(put placer, dx, dy float32) placer {
	return func(o fyne.CanvasObject, x, y, width, height float32) { put(o, x+dx, y+dy, width, height) }
}

// Labelled sets label, labelEm text sizes wide, beside content, and above it when content would
// have under 22 text sizes. Beside a control, the label's first line is level with the control's
// text. A Scroll shows the whole row, where it fits, when a control in it takes focus.
func Labelled(labelEm float32, label, content fyne.CanvasObject) *fyne.Container {
	return LabelledWide(labelEm, 22, label, content)
}

// LabelledWide is Labelled for content that needs leastEm text sizes.
func LabelledWide(labelEm, leastEm float32, label, content fyne.CanvasObject) *fyne.Container {
	return (&reflow{
		together: true,
		prefer: func(objects []fyne.CanvasObject) float32 {
			return Em(labelEm) + spacing() + max(Em(leastEm), preferredWidth(objects[1]))
		},
		arrange: func(objects []fyne.CanvasObject, size fyne.Size, put placer) float32 {
			label, content := objects[0], objects[1]
			left := ceil(Em(labelEm)) + spacing()
			if size.Width-left < Em(leastEm)-1 {
				return stack(objects, size.Width, gap()/2, put)
			}
			var drop float32
			_, words := content.(*Text)
			if _, entry := label.(*Entry); !words && !entry {
				drop = ceil(theme.InnerPadding())
			}
			labelHeight, contentHeight := heightFor(label, left-spacing()), heightFor(content, size.Width-left)
			put(label, 0, drop, left-spacing(), labelHeight)
			put(content, left, 0, size.Width-left, contentHeight)
			return max(labelHeight+drop, contentHeight)
		},
	}).holding(label, content)
}

// Page gives top and bottom the heights they need, and centre the rest. Top and bottom may be
// nil. Keep them short: at 300% a laptop's screen holds about eight controls from top to bottom.
func Page(top, centre, bottom fyne.CanvasObject) *fyne.Container {
	var objects []fyne.CanvasObject
	middle := 0
	if top != nil {
		objects, middle = append(objects, top), 1
	}
	objects = append(objects, centre)
	if bottom != nil {
		objects = append(objects, bottom)
	}
	return (&reflow{prefer: widest, arrange: func(objects []fyne.CanvasObject, size fyne.Size, put placer) float32 {
		above := stack(objects[:middle], size.Width, 0, put)
		below := stack(objects[middle+1:], size.Width, 0, measureOnly)
		stack(objects[middle+1:], size.Width, 0, shifted(put, 0, size.Height-below))
		if above > 0 {
			above += gap()
		}
		if below > 0 {
			below += gap()
		}
		put(objects[middle], 0, above, size.Width, size.Height-above-below)
		return above + heightFor(objects[middle], size.Width) + below
	}}).holding(objects...)
}

// Pad puts a margin round content.
func Pad(content fyne.CanvasObject) *fyne.Container { return inset(2, content) }

// Card sets content, with a margin, on a tinted and outlined background.
func Card(content fyne.CanvasObject) *fyne.Container {
	return inset(2, newSurface(theme.ColorNameHeaderBackground, theme.ColorNameSeparator), content)
}

// inset puts a margin round the last object. The others lie beneath it and fill the container.
func inset(gaps float32, objects ...fyne.CanvasObject) *fyne.Container {
	return (&reflow{
		prefer: func(objects []fyne.CanvasObject) float32 { return widest(objects) + 2*ceil(gaps*gap()) },
		arrange: func(objects []fyne.CanvasObject, size fyne.Size, put placer) float32 {
			margin, last := ceil(gaps*gap()), len(objects)-1
			for _, o := range objects[:last] {
				put(o, 0, 0, size.Width, size.Height)
			}
			put(objects[last], margin, margin, size.Width-2*margin, size.Height-2*margin)
			return heightFor(objects[last], size.Width-2*margin) + 2*margin
		},
	}).holding(objects...)
}

// Width makes content prefer a width of em text sizes, for a Flow or a Bar. Anywhere else it
// keeps content to at most that width, against the left edge.
func Width(em float32, content fyne.CanvasObject) *fyne.Container { return bounded(em, 0, content) }

// Centred keeps content to at most em text sizes wide, in the middle of the width it is given.
func Centred(em float32, content fyne.CanvasObject) *fyne.Container { return bounded(em, 0.5, content) }

func bounded(em, before float32, content fyne.CanvasObject) *fyne.Container {
	return (&reflow{
		prefer: func([]fyne.CanvasObject) float32 { return Em(em) },
		arrange: func(objects []fyne.CanvasObject, size fyne.Size, put placer) float32 {
			width := min(size.Width, Em(em))
			put(objects[0], ceil((size.Width-width)*before), 0, width, size.Height)
			return heightFor(objects[0], width)
		},
	}).holding(content)
}

// surface is a rectangle that follows the theme.
type surface struct {
	widget.BaseWidget
	fill, stroke fyne.ThemeColorName
}

func newSurface(fill, stroke fyne.ThemeColorName) *surface {
	s := &surface{fill: fill, stroke: stroke}
	s.ExtendBaseWidget(s)
	return s
}

func (s *surface) MinSize() fyne.Size { return fyne.Size{} }

func (s *surface) CreateRenderer() fyne.WidgetRenderer {
	box := newBox()
	return &renderer{owner: s, objects: []fyne.CanvasObject{box}, draw: func(size fyne.Size) {
		var corner float32
		if s.stroke != "" {
			corner = radius()
		}
		styleBox(box, s.fill, s.stroke, corner)
		box.Resize(size)
	}}
}
