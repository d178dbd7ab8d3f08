package lineedit

import (
	"context"

	"dtbmeta/internal/msg"
	"dtbmeta/internal/settings"
	"dtbmeta/model/book"
	"dtbmeta/model/catalog"
	"dtbmeta/model/draft"
)

func (e *Editor) profile(name string) error {
	if name == "" {
		var names []string
		for _, p := range catalog.BuiltIn() {
			names = append(names, p.Source)
		}
		e.say(msg.T("line.profile", "profile", e.draft.Schema().Profile.Name), msg.T("line.profiles", "names", msg.List(names, len(names))))
		return nil
	}
	p, err := catalog.LoadProfile(unquote(name))
	if err != nil {
		return err
	}
	e.draft.SetProfile(p)
	e.Options.Profile, e.listed = p, nil
	e.say(msg.T("line.now", "field", msg.T("line.profileLabel"), "value", p.Name))
	e.sayTally()
	return settings.Update(func(s *settings.Settings) { s.Profile = p.Source })
}

func (e *Editor) encoding(label string) error {
	if label == "" {
		e.say(msg.T("line.encoding", "encoding", e.draft.Encoding()))
		return nil
	}
	name, known := book.EncodingNamed(label)
	if !known {
		return msg.Err("book.unknownEncoding", "encoding", label)
	}
	o := e.draft.Options()
	o.Encoding = name
	other, err := e.draft.Prepare(e.Saving).Reopen(context.Background(), o)
	if err != nil {
		return err
	}
	differs := false
	for _, item := range other.Book().Items {
		if old, _ := e.draft.Book().Original(item.ID); old.Value != item.Value {
			differs = true
			e.say(msg.T("line.wouldRead", "field", e.labelOf(old), "value", catalog.OneLine(item.Value)))
		}
	}
	if !differs {
		e.say(msg.T("line.readsAlike"))
		preview, err := book.PreviewEncoding(context.Background(), other.Book().Location, name)
		if err != nil {
			return err
		}
		for _, line := range preview.Lines[:min(len(preview.Lines), 3)] {
			e.say(msg.T("line.wouldRead", "field", msg.T("pane.text"), "value", line))
		}
	}
	if len(other.Changes()) < len(e.draft.Changes()) {
		e.say(msg.T("line.repairsDropped"))
	}
	if err := e.insist(msg.T("line.askEncoding", "encoding", name)); err != nil {
		return err
	}
	e.draft, e.listed = other, nil
	e.say(msg.T("line.encoding", "encoding", other.Encoding()))
	e.sayTally()
	return nil
}

func (e *Editor) convert(string) error {
	names := e.draft.NotUTF8()
	if len(names) == 0 {
		return msg.Err("line.allUTF8")
	}
	_, err := e.edit(e.draft.ConvertToUTF8)
	if err == nil {
		e.say(msg.N("line.willConvert", len(names), "files", msg.List(names, filesNamed)))
	}
	return err
}

func (e *Editor) spoken(string) error {
	texts := e.draft.Spoken()
	if len(texts) == 0 {
		return msg.Err("line.spokenAgrees")
	}
	var chosen []draft.Spoken
	for _, text := range texts {
		e.say(msg.T("line.spokenNow", "file", text.File, "text", text.Now), msg.T("line.fact", "name", text.Field.Label(), "value", text.Wanted))
		yes, err := e.confirm(msg.T("line.askSpoken"))
		if err != nil {
			return err
		}
		if yes {
			chosen = append(chosen, text)
		}
	}
	if len(chosen) == 0 {
		return errCancelled
	}
	_, err := e.edit(func() error {
		e.draft.AlignSpoken(chosen)
		e.say(msg.N("line.spokenChanged", len(chosen)))
		return nil
	})
	return err
}
