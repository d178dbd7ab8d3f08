package lineedit

import (
	"os"
	"slices"
	"strconv"
	"strings"

	"dtbmeta/cmd/dtbmeta/internal/place"
	"dtbmeta/internal/msg"
	"dtbmeta/model/catalog"
	"dtbmeta/model/exchange"
	"dtbmeta/model/library"
)

// cutMode splits a mode off the end of a line, so that the name before it needs no quotation marks.
func cutMode(line string) (string, exchange.Mode) {
	if at := strings.LastIndexByte(line, ' '); at >= 0 {
		if mode, err := exchange.ParseMode(line[at+1:]); err == nil {
			return unquote(strings.TrimSpace(line[:at])), mode
		}
	}
	return unquote(line), ""
}

func (e *Editor) importFile(line string) error {
	if line == "" {
		return misused("import")
	}
	path, mode := cutMode(line)
	if _, err := os.Stat(line); err == nil {
		path, mode = line, ""
	}
	file, err := exchange.Open(path, e.draft.Schema().Profile)
	if err != nil {
		return err
	}
	e.sayTexts(file.Notes)
	record, choices := library.RecordFor(e.draft, file)
	if record == nil {
		e.say(msg.N("line.noMatch", len(choices)))
		if record, err = e.pick(choices); err != nil {
			return err
		}
	}
	return e.merge(record, mode)
}

func (e *Editor) sayTexts(texts []msg.Text) {
	for _, text := range texts {
		e.say(text.String())
	}
}

// pick lists a few records at a time: words narrow the list, since nobody can listen to a thousand.
func (e *Editor) pick(records []*exchange.Record) (*exchange.Record, error) {
	const heard = 20
	for shown, question := records, msg.T("line.whichRecord"); ; question = msg.T("line.whichRecordAgain") {
		for _, r := range shown[:min(len(shown), heard)] {
			e.say(r.Label())
		}
		if len(shown) > heard {
			e.say(msg.N("line.moreRecords", len(shown)-heard))
		}
		answer, err := e.ask(question)
		if err != nil {
			return nil, err
		}
		if answer == "" || is(answer, "word.cancel") {
			return nil, errCancelled
		}
		if at := slices.IndexFunc(records, func(r *exchange.Record) bool { return strconv.Itoa(r.Number) == answer }); at >= 0 {
			return records[at], nil
		}
		shown = slices.DeleteFunc(slices.Clone(records), func(r *exchange.Record) bool {
			return !strings.Contains(strings.ToLower(r.Label()), strings.ToLower(answer))
		})
		if len(shown) == 0 {
			e.say(msg.T("line.noRecord", "words", answer))
		}
	}
}

func (e *Editor) merge(record *exchange.Record, mode exchange.Mode) error {
	p := exchange.NewPreview(e.draft, record, mode)
	e.sayTexts(p.Notes)
	if len(p.Faults) > 0 {
		e.sayTexts(p.Faults)
		return msg.Err("line.notImported")
	}
	if len(p.Changes) == 0 {
		return msg.Err("line.nothingToImport")
	}
	for i, c := range p.Changes {
		if number := strconv.Itoa(i + 1); c.Ticked {
			e.say(msg.T("line.ticked", "number", number, "field", c.Label))
		} else {
			e.say(msg.T("line.unticked", "number", number, "field", c.Label))
		}
		for _, value := range c.Current {
			e.say(msg.T("line.current", "value", catalog.OneLine(value)))
		}
		for _, value := range c.Incoming {
			e.say(msg.T("line.incoming", "value", catalog.OneLine(value)))
		}
		if len(c.Result) == 0 {
			e.say(msg.T("line.incomingRemoval"))
		}
		if !c.Note.IsZero() {
			e.say(c.Note.String())
		}
	}
	if err := e.tick(p); err != nil {
		return err
	}
	if p.Ticked() == 0 {
		return msg.Err("line.notImported")
	}
	_, err := e.edit(func() error { return p.Apply(e.draft) })
	return err
}

// tick takes yes for the ticked changes, or the numbers of those that are wanted.
func (e *Editor) tick(p *exchange.Preview) error {
	for question := msg.T("line.askImport"); ; question = msg.T("line.askImportAgain", "count", strconv.Itoa(len(p.Changes))) {
		answer, err := e.ask(question)
		switch {
		case err != nil || starts(answer, "word.yes"):
			return err
		case starts(answer, "word.no") || starts(answer, "word.cancel"):
			return msg.Err("line.notImported")
		}
		var numbers []int
		number, rest := cutNumber(strings.ReplaceAll(answer, ",", " "))
		for ; number > 0; number, rest = cutNumber(rest) {
			numbers = append(numbers, number)
		}
		if all := is(answer, "word.all"); all || rest == "" && len(numbers) > 0 && slices.Max(numbers) <= len(p.Changes) {
			for i := range p.Changes {
				p.Changes[i].Ticked = all || slices.Contains(numbers, i+1)
			}
			return nil
		}
	}
}

func (e *Editor) template(line string) error {
	action, rest := cut(line)
	switch action = strings.ToLower(action); {
	case action == "" || action == "list":
		names, err := exchange.Templates()
		if e.say(names...); len(names) == 0 && err == nil {
			e.say(msg.T("template.noneYet"))
		}
		return err
	case action == "apply" && rest != "":
		name, mode := cutMode(rest)
		record, err := exchange.LoadTemplate(name)
		if err != nil {
			return err
		}
		return e.merge(record, mode)
	case action == "save" && rest != "":
		return e.saveTemplate(rest)
	}
	return misused("template")
}

func (e *Editor) saveTemplate(line string) error {
	name, rest := cut(line)
	var names []string
	for rest != "" {
		s, after, err := e.cutSubject("template", rest)
		if err != nil {
			return err
		}
		names, rest = append(names, s.name), after
	}
	keys, labels, err := place.Portable(e.draft, names)
	if err == nil {
		err = exchange.SaveTemplate(name, e.draft, keys)
	}
	if err == nil {
		e.say(msg.T("template.kept", "name", name, "fields", msg.List(labels, len(labels))))
	}
	return err
}
