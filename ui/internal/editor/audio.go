package editor

import (
	"context"
	"strconv"
	"strings"

	"fyne.io/fyne/v2"

	"dtbmeta/internal/kit"
	"dtbmeta/internal/kit/dialog"
	"dtbmeta/internal/kit/layout"
	"dtbmeta/internal/meter"
	"dtbmeta/internal/msg"
	"dtbmeta/model/book"
	"dtbmeta/model/check"
)

// CheckAudio reads every audio file from end to end, and adds what that finds to the findings.
func (e *Editor) CheckAudio() {
	d, deep := e.draft, e.draft.Copy()
	if d.Contents().AudioFiles() == 0 {
		e.say(msg.T("audio.none"))
		return
	}
	ctx, cancel := context.WithCancel(context.Background())
	box := dialog.ShowProgress(e.shell.Window(), msg.T("audioWindow.checking"), cancel)
	followed := meter.With(ctx, meter.Percent(func(percent int) {
		box.Set(percent, 100, msg.T("audio.percent", "percent", strconv.Itoa(percent)))
	}))
	kit.Go(func() ([]check.Finding, error) { return deep.CheckAudio(followed) }, func(found []check.Finding, err error) {
		defer cancel()
		switch box.Close(); {
		case e.closed || e.draft != d:
		case ctx.Err() != nil:
			e.say(msg.T("audioWindow.stopped"))
		case err != nil:
			dialog.Error(e.shell.Window(), msg.T("editor.measureFailed"), err)
		case len(found) == 0:
			d.Attach(deep.Contents())
			e.say(msg.T("audio.deepSound"))
		default:
			d.Attach(deep.Contents())
			e.say(msg.T("audio.deepFaults"))
		}
	})
}

// WriteTags offers to tag the MP3 files at the next save.
func (e *Editor) WriteTags() {
	window, title := e.shell.Window(), msg.T("tags.step")
	if err := e.draft.Copy().WriteTags(); err != nil {
		dialog.Info(window, title, err.Error())
		return
	}
	write := func() {
		if e.draft.WriteTags() == nil {
			e.did(msg.T("tags.willWrite"))
		}
	}
	dialog.Ask(window, title, msg.T("audioWindow.tagsText"), dialog.Action{Label: msg.T("audioWindow.tagsDo"), Default: true, Do: write}, dialog.CancelAction())
}

// showingProgress returns a context under which work on the audio adds how far it has come to the busy editor's status.
func (e *Editor) showingProgress() context.Context {
	status := e.busy
	return meter.With(context.Background(), meter.Percent(func(percent int) {
		fyne.Do(func() {
			if !e.Idle() && !e.closed {
				e.busy = status + " " + msg.T("audio.percent", "percent", strconv.Itoa(percent))
				e.refresh()
			}
		})
	}))
}

// showAudio says under the play buttons how the audio is encoded. Kinds beyond the commonest few are left to the show verb.
func (p *bookPane) showAudio(c *book.Contents) {
	const most = 3
	var lines []string
	for _, kind := range c.AudioKinds() {
		lines = append(lines, kind.String())
	}
	if len(lines) > most {
		lines = []string{msg.List(lines, most)}
	}
	p.audio.SetText(strings.Join(lines, "\n"))
	p.contents.Description = p.audio.Text()
	layout.SetVisible(p.audio, len(lines) > 0)
	layout.Relayout(p.box)
}
