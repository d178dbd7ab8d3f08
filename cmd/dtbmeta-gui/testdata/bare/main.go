// Command bare is the least that Fyne can show, to compare the start of the window with.
package main

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/app"
	"fyne.io/fyne/v2/widget"
)

func main() {
	window := app.New().NewWindow("Bare")
	window.SetContent(&widget.Label{Text: "A word in the colour of errors", Importance: widget.DangerImportance})
	window.Resize(fyne.NewSize(1240, 700))
	window.ShowAndRun()
}
