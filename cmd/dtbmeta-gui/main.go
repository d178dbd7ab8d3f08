// Command dtbmeta-gui starts the window of DTB Metadata Editor.
package main

import (
	"fmt"
	"os"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/app"

	"dtbmeta"
	"dtbmeta/assets"
	"dtbmeta/internal/msg"
	"dtbmeta/ui"
)

const id = "org.dtbmeta.editor"

func main() {
	watcher := &logWatcher{}
	defer explainPanic(watcher)
	start := parseArguments(os.Args[1:])
	watchStart(watcher)
	icon := fyne.NewStaticResource("icon.png", assets.Icon)
	app.SetMetadata(fyne.AppMetadata{ID: id, Name: ui.Name, Version: dtbmeta.Version(), Icon: icon, Migrations: map[string]bool{"fyneDo": true}})
	fyneApp := app.NewWithID(id)
	fyneApp.SetIcon(icon)
	ui.Run(fyneApp, start)
}

func parseArguments(arguments []string) (start ui.Start) {
	for _, argument := range arguments {
		switch {
		case argument == "--sample":
			start.Sample = true
		case argument == "--version":
			inform(fmt.Sprintln(ui.Name, dtbmeta.Version()))
		case argument == "--help" || argument == "-h":
			useLanguage()
			inform(msg.T("gui.usage") + "\n")
		case start.Path != "" || len(argument) > 1 && argument[0] == '-':
			giveUp(msg.New("gui.usage"))
		default:
			start.Path = argument
		}
	}
	return start
}
