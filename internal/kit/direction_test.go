package kit_test

import (
	"strings"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/test"

	"dtbmeta/internal/kit"
	"dtbmeta/internal/kit/kittest"
	"dtbmeta/internal/kit/layout"
)

func TestMixedTextIsDrawnInOrderAndKeptAsTyped(t *testing.T) {
	const stored, seen = "\u05d0\u05d1 12 \u05d2\u05d3", "\u05d2\u05d3 12 \u05d0\u05d1"
	ui := kittest.New(t)
	text, entry, other := kit.NewText(stored), kit.NewEntry(), kit.NewEntry()
	ui.Window.SetContent(layout.Column(text, entry, other))
	drawnInOrder := func(within fyne.CanvasObject) (times int) {
		for _, o := range test.LaidOutObjects(within) {
			if line, ok := o.(*canvas.Text); ok && strings.ReplaceAll(line.Text, "\u200e", "") == seen {
				times++
			}
		}
		return times
	}
	ui.Window.Focus(entry)
	ui.Type(stored)
	kittest.Equal(t, drawnInOrder(entry), 0)
	kittest.Equal(t, drawnInOrder(ui.Window.Canvas().Content()), 2) // the text, and the tip below the entry
	ui.Window.Focus(other)
	kittest.Equal(t, drawnInOrder(entry), 1)
	kittest.Equal(t, drawnInOrder(ui.Window.Canvas().Content()), 2)
	kittest.Equal(t, text.Text()+entry.Text, stored+stored)
}
