package kit

import "fyne.io/fyne/v2"

// Beside sets label, labelEm text sizes wide, and after it cells of equal width, all level at the
// top: values to compare. It stacks them when a cell would have under 15 text sizes.
func Beside(labelEm float32, label fyne.CanvasObject, cells ...fyne.CanvasObject) *fyne.Container {
	arrange := func(objects []fyne.CanvasObject, size fyne.Size, put placer) (height float32) {
		cell := (size.Width-Em(labelEm))/float32(len(objects)-1) - Em(1)
		var x float32
		for i, o := range objects {
			if cell < Em(15) {
				own := heightFor(o, size.Width)
				put(o, 0, height, size.Width, own)
				height += own
				continue
			}
			width := cell
			if i == 0 {
				width = Em(labelEm)
			}
			own := heightFor(o, width)
			put(o, x, 0, width, own)
			x, height = x+width+Em(1), max(height, own)
		}
		return height
	}
	return (&reflow{arrange: arrange, prefer: sideBySide, together: true}).holding(append([]fyne.CanvasObject{label}, cells...)...)
}

// Captioned sets a caption close below its label, and after it where the row has room for both.
func Captioned(label, caption fyne.CanvasObject) *fyne.Container {
	arrange := func(objects []fyne.CanvasObject, size fyne.Size, put placer) float32 {
		if size.Width < max(Em(24), sideBySide(objects)) {
			return stack(objects, size.Width, 0, put)
		}
		first, second := preferredWidth(objects[0]), preferredWidth(objects[1])
		height, lower := heightFor(objects[0], first), heightFor(objects[1], second)
		put(objects[0], 0, 0, first, height)
		put(objects[1], first+spacing(), height-lower, second, lower)
		return height
	}
	return (&reflow{arrange: arrange, prefer: widest}).holding(label, caption)
}
