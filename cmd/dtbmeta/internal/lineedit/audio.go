package lineedit

import (
	"context"
	"strconv"
	"time"

	"dtbmeta/internal/meter"
	"dtbmeta/internal/msg"
)

func (e *Editor) audio(rest string) error {
	deep := is(rest, "word.deep")
	if rest != "" && !deep {
		return misused("audio")
	}
	c := e.draft.Contents()
	if c.AudioFiles() == 0 {
		return msg.Err("audio.none")
	}
	for _, kind := range c.AudioKinds() {
		e.say(msg.T("audio.line", "kind", kind.String()))
	}
	if !deep {
		return nil
	}
	found, err := e.draft.CheckAudio(e.patiently())
	if err != nil {
		return err
	}
	if len(found) == 0 {
		e.say(msg.T("audio.deepSound"))
		return nil
	}
	e.say(msg.T("audio.deepFaults"))
	return e.check("")
}

func (e *Editor) tags(string) error {
	_, err := e.edit(e.draft.WriteTags)
	if err == nil {
		e.say(msg.T("tags.willWrite"))
	}
	return err
}

// patiently returns a context under which long work on the audio says how far it has come, seldom enough to be heard.
func (e *Editor) patiently() context.Context {
	const every = 5 * time.Second
	due := time.Now().Add(every)
	return meter.With(context.Background(), meter.Percent(func(percent int) {
		if time.Now().After(due) {
			due = time.Now().Add(every)
			e.say(msg.T("audio.percent", "percent", strconv.Itoa(percent)))
		}
	}))
}
