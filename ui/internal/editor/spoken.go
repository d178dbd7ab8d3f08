package editor

import (
	"dtbmeta/internal/kit"
	"dtbmeta/internal/kit/dialog"
	"dtbmeta/internal/kit/layout"
	"dtbmeta/internal/msg"
	"dtbmeta/model/draft"
	"dtbmeta/ui/internal/screen"
)

// AlignSpoken offers to bring the headings that are recorded as speech in line with the title and the creators.
func (e *Editor) AlignSpoken() {
	texts := e.draft.Spoken()
	if len(texts) == 0 {
		e.say(msg.T("spoken.none"))
		return
	}
	content := layout.LooseColumn(kit.NewText(msg.T("notice.audio")).Toned(kit.ToneWarning))
	ticks := make([]*kit.Check, len(texts))
	for i, text := range texts {
		ticks[i] = kit.NewCheck(msg.T("spoken.choice", "field", text.Field.Label(), "file", text.File), nil)
		ticks[i].SetChecked(true)
		content.Add(screen.ChangeRow(ticks[i], text.Now, text.Wanted))
	}
	apply := func() {
		var chosen []draft.Spoken
		for i, tick := range ticks {
			if tick.Checked() {
				chosen = append(chosen, texts[i])
			}
		}
		e.draft.AlignSpoken(chosen)
		e.edited()
		e.shell.Window().Announce(e.status.Text())
	}
	dialog.Show(e.shell.Window(), &dialog.Dialog{
		Title: msg.T("spoken.title"), Content: content, WidthEm: 62,
		Actions: []dialog.Action{{Label: msg.T("dialog.apply"), Default: true, Do: apply}, dialog.CancelAction()},
	})
}
