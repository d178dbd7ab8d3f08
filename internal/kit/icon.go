package kit

import (
	"image/color"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/theme"

	"dtbmeta/internal/kit/look"
)

// icon is an image that is drawn anew only when its picture or colour changes.
type icon struct {
	image  *canvas.Image
	name   string
	colour color.Color
}

func newIcon() *icon {
	return &icon{image: &canvas.Image{FillMode: canvas.ImageFillContain}}
}

func (i *icon) show(picture fyne.Resource, tone Tone, x, y float32) {
	i.image.Hidden = picture == nil
	if picture == nil {
		return
	}
	side := theme.IconInlineSize()
	look.Place(i.image, x, y, side, side)
	// Disabled text keeps its contrast, so an icon with no text needs more than its colour to look disabled.
	if i.image.Translucency = 0; tone == toneDisabled {
		i.image.Translucency = 0.6
	}
	if colour := look.Paint(toneColors[tone]); i.name != picture.Name() || i.colour != colour {
		i.name, i.colour = picture.Name(), colour
		i.image.Resource = theme.NewColoredResource(picture, toneColors[tone])
		i.image.Refresh()
	}
}
