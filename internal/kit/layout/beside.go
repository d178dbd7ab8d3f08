package layout

import (
	"fyne.io/fyne/v2"

	"dtbmeta/internal/kit/look"
)

// Beside sets label, labelEm text sizes wide, and after it cells of equal width, all level at the
// top: values to compare. It stacks them when a cell would have under 15 text sizes.
func Beside(labelEm float32, label fyne.CanvasObject, cells ...fyne.CanvasObject) *fyne.Container {
	arrange := func(objects []fyne.CanvasObject, size fyne.Size, put Placer) (height float32) {
		cell := (size.Width-look.Em(labelEm))/float32(len(objects)-1) - look.Em(1)
		var x float32
		for i, o := range objects {
			if cell < look.Em(15) {
				own := HeightFor(o, size.Width)
				put(o, 0, height, size.Width, own)
				height += own
				continue
			}
			width := cell
			if i == 0 {
				width = look.Em(labelEm)
			}
			own := HeightFor(o, width)
			put(o, x, 0, width, own)
			x, height = x+width+look.Em(1), max(height, own)
		}
		return height
	}
	return (&reflow{arrange: arrange, prefer: sideBySide, together: true}).holding(append([]fyne.CanvasObject{label}, cells...)...)
}

// Captioned sets a caption close below its label, and after it where the row has room for both.
func Captioned(label, caption fyne.CanvasObject) *fyne.Container {
	arrange := func(objects []fyne.CanvasObject, size fyne.Size, put Placer) float32 {
		if size.Width < max(look.Em(24), sideBySide(objects)) {
			return stack(objects, size.Width, 0, put)
		}
		first, second := PreferredWidth(objects[0]), PreferredWidth(objects[1])
		height, lower := HeightFor(objects[0], first), HeightFor(objects[1], second)
		put(objects[0], 0, 0, first, height)
		put(objects[1], first+Spacing(), height-lower, second, lower)
		return height
	}
	return (&reflow{arrange: arrange, prefer: widest}).holding(label, caption)
}
