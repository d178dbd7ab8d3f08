package editor

import (
	"context"
	"time"

	"fyne.io/fyne/v2/theme"

	"dtbmeta/internal/kit"
	"dtbmeta/internal/kit/dialog"
	"dtbmeta/internal/kit/layout"
	"dtbmeta/internal/msg"
	"dtbmeta/model/book"
)

// recording is a part of the book that can be played.
type recording uint8

const (
	spokenTitle recording = iota
	spokenAuthor
	spokenHeading
)

// recordingWords holds, for each recording, the messages for its button and for its command.
var recordingWords = [...][2]string{
	spokenTitle: {"pane.title", "menu.playTitle"}, spokenAuthor: {"pane.author", "menu.playAuthor"}, spokenHeading: {"pane.heading", "menu.playHeading"},
}

// playback is one recording being played. The nil playback is silence.
type playback struct {
	of     recording
	cancel context.CancelFunc
	over   chan struct{}
}

// end waits a moment for the player, which would otherwise outlive the window.
func (p *playback) end() {
	if p == nil {
		return
	}
	p.cancel()
	select {
	case <-p.over:
	case <-time.After(time.Second):
	}
}

// HasOutline reports whether the Book pane has read the book.
func (e *Editor) HasOutline() bool { return e.book.outline != nil && e.Idle() }

// PlayTitle plays the spoken title, or stops it.
func (e *Editor) PlayTitle() { e.playOrStop(spokenTitle) }

// PlayAuthor plays the spoken author, or stops it.
func (e *Editor) PlayAuthor() { e.playOrStop(spokenAuthor) }

// PlayHeading plays the heading that is chosen in the Book pane, or stops it.
func (e *Editor) PlayHeading() { e.playOrStop(spokenHeading) }

// playOrStop says nothing while it plays, since a screen reader would talk over the recording.
func (e *Editor) playOrStop(r recording) {
	was := e.playback
	e.playback = nil
	if was.end(); was != nil && was.of == r || !e.HasOutline() {
		return
	}
	b, clips := e.draft.Book(), e.book.speech(r).Clips
	if len(clips) == 0 {
		e.say(msg.T("outline.silent"))
		return
	}
	ctx, cancel := context.WithCancel(context.Background())
	playing := &playback{r, cancel, make(chan struct{})}
	e.playback = playing
	e.book.showButtons()
	kit.Do(func() error {
		defer close(playing.over)
		return b.Play(ctx, clips...)
	}, func(err error) {
		cancel()
		if e.playback == playing {
			e.playback = nil
		}
		e.book.showButtons()
		if err != nil && !e.closed {
			dialog.Error(e.shell.Window(), msg.T("pane.playFailed"), err)
		}
	})
}

// speech takes the title for the heading of the opening pages.
func (p *bookPane) speech(r recording) book.Speech {
	switch row := p.contents.Cursor(); {
	case p.outline == nil:
		return book.Speech{}
	case r == spokenAuthor:
		return p.outline.Author
	case r == spokenHeading && row > 0:
		return p.outline.Headings[row-1].Speech
	}
	return p.outline.Title
}

// showButtons turns the button of what is playing into the one that stops it. Its label stays, so that the row keeps still.
func (p *bookPane) showButtons() {
	for r, button := range p.play {
		icon, name := theme.MediaPlayIcon(), recordingWords[r][1]
		playing := p.editor.playback != nil && p.editor.playback.of == recording(r)
		if playing {
			icon = theme.MediaStopIcon()
		}
		button.Name = msg.T(name)
		button.WithIcon(icon).SetText(msg.T(recordingWords[r][0]))
		button.SetEnabled(playing || len(p.speech(recording(r)).Clips) > 0)
	}
	layout.Relayout(p.box)
}
