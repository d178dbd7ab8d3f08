package kit

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"

	"dtbmeta/internal/kit/look"
)

func (t *Table) tickWidth() float32 {
	if t.Ticked == nil {
		return 0
	}
	return look.Ceil(theme.IconInlineSize() + 3*look.Gap())
}

// edges returns where each column starts, and where the last one ends.
func (t *Table) edges() []float32 {
	spare, stretching := t.Size().Width-2*look.RingWidth()-look.Gutter()-t.tickWidth(), float32(0)
	for _, c := range t.columns {
		spare -= look.Em(c.WidthEm)
		if c.Stretch {
			stretching++
		}
	}
	edges := []float32{t.tickWidth()}
	for i, c := range t.columns {
		width := look.Em(c.WidthEm)
		if c.Stretch && spare > 0 {
			width += spare / stretching
		}
		edges = append(edges, edges[i]+float32(int(width)))
	}
	return edges
}

func (t *Table) headerHeight() float32 {
	if slices.ContainsFunc(t.columns, func(c TableColumn) bool { return c.Title != "" }) {
		return look.ControlHeight()
	}
	return 0
}

func (t *Table) PreferredWidth() float32   { return look.Em(20) }
func (t *Table) HeightFor(float32) float32 { return t.headerHeight() + 3*rowHeight() }

// tableSheet gives Fyne's scroller the size of all the rows; only those in view exist.
type tableSheet struct{ table *Table }

func (tableSheet) Layout([]fyne.CanvasObject, fyne.Size) {}

func (s tableSheet) MinSize([]fyne.CanvasObject) fyne.Size {
	return fyne.NewSize(s.table.edges()[len(s.table.columns)]+look.Gutter(), float32(s.table.Rows())*rowHeight())
}

type tableRow struct {
	box          *fyne.Container
	fill, marker *canvas.Rectangle
	tick         *icon
	cells        []*Text
	row, version int
	ticked       bool
}

func newTableRow(columns int) *tableRow {
	r := &tableRow{fill: look.NewBox(), marker: look.NewBox(), tick: newIcon(), row: -1}
	r.box = &fyne.Container{Objects: []fyne.CanvasObject{r.fill, r.marker, r.tick.image}}
	for range columns {
		cell := NewText("").OneLine()
		r.cells, r.box.Objects = append(r.cells, cell), append(r.box.Objects, cell)
	}
	return r
}

func placeCell(cell *Text, right bool, from, to, height float32) {
	from, to = from+2*look.Gap(), to-look.Gap()
	if right {
		to -= look.Gap()
		from = max(from, to-cell.PreferredWidth())
	}
	look.Place(cell, from, look.Ceil((height-look.LineHeight())/2), max(to-from, 1), look.LineHeight())
}

func (t *Table) drawRows(edges []float32, ring *canvas.Rectangle) {
	height := rowHeight()
	first, slots := int(t.view.Offset.Y/height), int(t.view.Size().Height/height)+2
	if len(t.rows) != slots || len(t.rows[0].cells) != len(t.columns) {
		t.rows = make([]*tableRow, slots)
		for i := range t.rows {
			t.rows[i] = newTableRow(len(t.columns))
		}
	}
	t.sheet.Objects = t.sheet.Objects[:0]
	for row := first; row < min(first+slots, t.Rows()); row++ {
		// A row keeps its slot while it is in view, so scrolling fills only the rows that come in.
		r := t.rows[row%slots]
		if r.row != row || r.version != t.version {
			r.row, r.version = row, t.version
			r.ticked = t.Ticked != nil && t.Ticked(row)
			for column, cell := range r.cells {
				text, tone := t.cellAt(row, column)
				cell.assign(text)
				cell.tone = tone
			}
		}
		var fill, marker fyne.ThemeColorName
		if t.selected[row] {
			fill, marker = look.ColorChosen, theme.ColorNamePrimary
		} else if row%2 == 1 {
			fill = theme.ColorNameBackground
		}
		look.StyleBox(r.fill, fill, "", 0)
		look.StyleBox(r.marker, marker, "", 0)
		look.Place(r.box, 0, float32(row)*height, t.sheet.Size().Width, height)
		r.fill.Resize(r.box.Size())
		look.Place(r.marker, t.view.Offset.X, 0, look.Gap(), height)
		var box fyne.Resource
		picture, tone := tickIcon(r.ticked)
		if t.Ticked != nil {
			box = picture
		}
		r.tick.show(box, tone, 2*look.Gap(), (height-theme.IconInlineSize())/2)
		for column, cell := range r.cells {
			cell.Hidden = edges[column+1] < t.view.Offset.X || edges[column] > t.view.Offset.X+t.view.Size().Width
			if !cell.Hidden {
				placeCell(cell, t.columns[column].Right, edges[column], edges[column+1], height)
				cell.Refresh()
			}
		}
		t.sheet.Objects = append(t.sheet.Objects, r.box)
	}
	look.StyleRing(ring, t.focused && t.cursor >= 0)
	look.Place(ring, t.view.Offset.X, float32(t.cursor)*height, t.view.Size().Width, height)
	t.sheet.Objects = append(t.sheet.Objects, ring)
}

type tableHeader struct {
	strip  *fyne.Container
	arrow  *icon
	titles []*Text
	rules  []*canvas.Rectangle
}

func (h *tableHeader) draw(t *Table, edges []float32) {
	height, side, shift := t.headerHeight(), theme.IconInlineSize(), t.view.Offset.X
	h.strip.Objects = append(h.strip.Objects[:0], h.arrow.image)
	h.arrow.image.Hidden = true
	for i, column := range t.columns {
		if i == len(h.titles) {
			h.titles, h.rules = append(h.titles, NewText("").Bold().OneLine()), append(h.rules, look.NewBox())
		}
		h.titles[i].SetText(column.Title)
		end := edges[i+1] - shift
		look.StyleBox(h.rules[i], theme.ColorNameSeparator, "", 0)
		look.Place(h.rules[i], end, look.Gap(), theme.SeparatorThicknessSize(), height-2*look.Gap())
		if i == t.sortColumn {
			picture := theme.MenuDropUpIcon()
			if t.descending {
				picture = theme.MenuDropDownIcon()
			}
			end -= side
			x := end
			if !column.Right {
				x = min(end, edges[i]-shift+2*look.Gap()+h.titles[i].PreferredWidth())
			}
			h.arrow.show(picture, TonePlain, x, (height-side)/2)
		}
		placeCell(h.titles[i], column.Right, edges[i]-shift, end, height)
		h.strip.Objects = append(h.strip.Objects, h.rules[i], h.titles[i])
	}
}

// CreateRenderer implements fyne.Widget.
func (t *Table) CreateRenderer() fyne.WidgetRenderer {
	back, band, frame, ring := look.NewBox(), look.NewBox(), look.NewBox(), look.NewBox()
	header := &tableHeader{strip: &fyne.Container{}, arrow: newIcon()}
	clip := container.NewClip(header.strip)
	clip.ExtendBaseWidget(clip)
	drawing, drawnHeight, drawnSize := false, rowHeight(), fyne.Size{}
	return &look.Renderer{Owner: t, Parts: []fyne.CanvasObject{back, band, clip, t.view, frame}, Draw: func(size fyne.Size) {
		// Resizing the view can scroll it, which asks for a drawing in turn.
		if drawing || size.IsZero() {
			return
		}
		drawing = true
		defer func() { drawing = false }()
		edge, top := look.RingWidth(), t.headerHeight()
		look.StyleBox(back, theme.ColorNameInputBackground, "", 0)
		look.StyleBox(band, theme.ColorNameHeaderBackground, "", 0)
		look.StyleBox(frame, "", theme.ColorNameInputBorder, 0)
		if t.focused {
			look.StyleRing(frame, true)
		}
		back.Resize(size)
		frame.Resize(size)
		look.Place(band, 0, 0, size.Width, top)
		look.Place(clip, edge, 0, size.Width-2*edge, top)
		band.Hidden, clip.Hidden = top == 0, top == 0
		// A change of zoom or size keeps the same rows in view, and the cursor if it was among them.
		offset, height := t.view.Offset.Y, rowHeight()
		if y := float32(t.cursor)*drawnHeight - offset; height != drawnHeight || size != drawnSize {
			t.owesScroll = t.owesScroll || t.cursor >= 0 && y > -drawnHeight && y < t.view.Size().Height
		}
		offset, drawnHeight, drawnSize = offset*(height/drawnHeight), height, size
		look.Place(t.view, edge, top+edge, size.Width-2*edge, size.Height-top-2*edge)
		if want := t.sheet.MinSize().Max(t.view.Size()); want != t.sheet.Size() {
			t.sheet.Resize(want)
			most := want.Subtract(t.view.Size())
			t.view.Offset = fyne.NewPos(min(t.view.Offset.X, most.Width), min(offset, most.Height))
			t.view.Base.Refresh()
		}
		if t.owesScroll && t.view.Size().Height > 0 {
			t.scrollToRow(max(t.cursor, 0))
		}
		edges := t.edges()
		header.draw(t, edges)
		t.drawRows(edges, ring)
	}}
}
