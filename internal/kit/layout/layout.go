// Package layout places objects so that they reflow: each is asked for its height at a width,
// which Fyne's layouts cannot do. Tab order is the order of the arguments.
package layout

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"dtbmeta/internal/kit/look"
)

// Column stacks objects at full width, each as tall as it needs, with a small gap.
// Hidden objects take no room, here and in the other layouts.
func Column(objects ...fyne.CanvasObject) *fyne.Container { return spacedColumn(1, objects) }

// TightColumn is a Column with no gaps, for a label and its caption.
func TightColumn(objects ...fyne.CanvasObject) *fyne.Container { return spacedColumn(0, objects) }

// LooseColumn is a Column with wide gaps, for sections and paragraphs.
func LooseColumn(objects ...fyne.CanvasObject) *fyne.Container { return spacedColumn(3, objects) }

func spacedColumn(gaps float32, objects []fyne.CanvasObject) *fyne.Container {
	return (&reflow{prefer: widest, arrange: func(objects []fyne.CanvasObject, size fyne.Size, put Placer) float32 {
		return stack(objects, size.Width, look.Ceil(gaps*look.Gap()), put)
	}}).holding(objects...)
}

func stack(objects []fyne.CanvasObject, width, between float32, put Placer) float32 {
	var y float32
	for _, o := range objects {
		if o.Visible() {
			height := HeightFor(o, width)
			put(o, 0, y, width, height)
			y += height + between
		}
	}
	return max(y-between, 0)
}

// Flow sets objects side by side at the widths they prefer, and starts a new line when one is
// full. Use it also to keep a single button from stretching.
func Flow(objects ...fyne.CanvasObject) *fyne.Container {
	return (&reflow{prefer: sideBySide, arrange: func(objects []fyne.CanvasObject, size fyne.Size, put Placer) float32 {
		return flow(objects, size.Width, false, put)
	}}).holding(objects...)
}

// FlowEnd is a Flow set against the right edge.
func FlowEnd(objects ...fyne.CanvasObject) *fyne.Container {
	return (&reflow{prefer: sideBySide, arrange: func(objects []fyne.CanvasObject, size fyne.Size, put Placer) float32 {
		return flow(objects, size.Width, true, put)
	}}).holding(objects...)
}

func flow(objects []fyne.CanvasObject, width float32, toEnd bool, put Placer) float32 {
	type cell struct {
		object           fyne.CanvasObject
		x, width, height float32
	}
	var line []cell
	var x, y, tallest float32
	finish := func() {
		var shift float32
		if toEnd {
			shift = width - x + Spacing()
		}
		for _, c := range line {
			put(c.object, c.x+shift, y+look.Ceil((tallest-c.height)/2), c.width, c.height)
		}
		line, x, y, tallest = line[:0], 0, y+tallest+look.Gap(), 0
	}
	for _, o := range objects {
		if !o.Visible() {
			continue
		}
		w := min(PreferredWidth(o), width)
		if len(line) > 0 && x+w > width+0.5 {
			finish()
		}
		h := HeightFor(o, w)
		line = append(line, cell{o, x, w, h})
		x, tallest = x+w+Spacing(), max(tallest, h)
	}
	finish()
	return y - look.Gap()
}

// Bar stretches main, and sets the trailing objects after it at the widths they prefer: an entry
// with its buttons, or a status line. They move below main when it would be left too narrow.
func Bar(main fyne.CanvasObject, trailing ...fyne.CanvasObject) *fyne.Container {
	return (&reflow{together: true, prefer: sideBySide, arrange: func(objects []fyne.CanvasObject, size fyne.Size, put Placer) float32 {
		main, trailing := objects[0], objects[1:]
		tail := sideBySide(trailing)
		if tail == 0 {
			return stack(objects[:1], size.Width, 0, put)
		}
		room := size.Width - tail - Spacing()
		if room < min(look.Em(12), PreferredWidth(main)) {
			top := stack(objects[:1], size.Width, 0, put) + look.Gap()
			return top + flow(trailing, size.Width, true, shifted(put, 0, top))
		}
		mainHeight, tailHeight := HeightFor(main, room), flow(trailing, tail, false, measureOnly)
		put(main, 0, look.Ceil(max(tailHeight-mainHeight, 0)/2), room, mainHeight)
		flow(trailing, tail, false, shifted(put, size.Width-tail, look.Ceil(max(min(mainHeight, look.ControlHeight())-tailHeight, 0)/2)))
		return max(mainHeight, tailHeight)
	}}).holding(append([]fyne.CanvasObject{main}, trailing...)...)
}

func shifted(put Placer, dx, dy float32) Placer {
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
			return look.Em(labelEm) + Spacing() + max(look.Em(leastEm), PreferredWidth(objects[1]))
		},
		arrange: func(objects []fyne.CanvasObject, size fyne.Size, put Placer) float32 {
			label, content := objects[0], objects[1]
			left := look.Ceil(look.Em(labelEm)) + Spacing()
			if size.Width-left < look.Em(leastEm)-1 {
				return stack(objects, size.Width, look.Gap()/2, put)
			}
			var drop float32
			_, words := content.(interface{ Text() string })
			if _, entry := label.(fyne.Focusable); !words && !entry {
				drop = look.Ceil(theme.InnerPadding())
			}
			labelHeight, contentHeight := HeightFor(label, left-Spacing()), HeightFor(content, size.Width-left)
			put(label, 0, drop, left-Spacing(), labelHeight)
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
	return (&reflow{prefer: widest, arrange: func(objects []fyne.CanvasObject, size fyne.Size, put Placer) float32 {
		above := stack(objects[:middle], size.Width, 0, put)
		below := stack(objects[middle+1:], size.Width, 0, measureOnly)
		stack(objects[middle+1:], size.Width, 0, shifted(put, 0, size.Height-below))
		if above > 0 {
			above += look.Gap()
		}
		if below > 0 {
			below += look.Gap()
		}
		put(objects[middle], 0, above, size.Width, size.Height-above-below)
		return above + HeightFor(objects[middle], size.Width) + below
	}}).holding(objects...)
}

// Pad puts a margin round content.
func Pad(content fyne.CanvasObject) *fyne.Container { return Inset(2, content) }

// Card sets content, with a margin, on a tinted and outlined background.
func Card(content fyne.CanvasObject) *fyne.Container {
	return Inset(2, look.NewSurface(theme.ColorNameHeaderBackground, theme.ColorNameSeparator), content)
}

// Inset puts a margin round the last object. The others lie beneath it and fill the container.
func Inset(gaps float32, objects ...fyne.CanvasObject) *fyne.Container {
	return (&reflow{
		prefer: func(objects []fyne.CanvasObject) float32 { return widest(objects) + 2*look.Ceil(gaps*look.Gap()) },
		arrange: func(objects []fyne.CanvasObject, size fyne.Size, put Placer) float32 {
			margin, last := look.Ceil(gaps*look.Gap()), len(objects)-1
			for _, o := range objects[:last] {
				put(o, 0, 0, size.Width, size.Height)
			}
			put(objects[last], margin, margin, size.Width-2*margin, size.Height-2*margin)
			return HeightFor(objects[last], size.Width-2*margin) + 2*margin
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
		prefer: func([]fyne.CanvasObject) float32 { return look.Em(em) },
		arrange: func(objects []fyne.CanvasObject, size fyne.Size, put Placer) float32 {
			width := min(size.Width, look.Em(em))
			put(objects[0], look.Ceil((size.Width-width)*before), 0, width, size.Height)
			return HeightFor(objects[0], width)
		},
	}).holding(content)
}
