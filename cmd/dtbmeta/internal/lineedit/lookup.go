package lineedit

import (
	"cmp"
	"context"
	"strings"

	"dtbmeta/internal/msg"
	"dtbmeta/internal/settings"
	"dtbmeta/model/exchange"
)

// lookUp takes a catalogue, an ISBN and a mode, in that order, any of which may be left out.
func (e *Editor) lookUp(line string) error {
	name, mode := cutMode(" " + line)
	q, words := exchange.QueryOf(e.draft), strings.Fields(name)
	if last := len(words) - 1; last >= 0 && len(words[last]) >= 9 && strings.Trim(words[last], "0123456789-xX") == "" {
		q.ISBN, words = words[last], words[:last]
	}
	chosen, _ := settings.Load() // any fault was told at the start
	if name = cmp.Or(unquote(strings.Join(words, " ")), chosen.Catalogue); name == "" {
		all, err := exchange.Catalogues()
		for _, c := range all {
			e.say(msg.T("lookup.line.choice", "name", c.Name(), "label", c.Label()))
		}
		return cmp.Or(err, misused("lookup"))
	}
	in, err := exchange.FindCatalogue(name)
	if err = cmp.Or(err, q.Check()); err != nil {
		return err
	}
	e.say(msg.T("lookup.asking", "server", in.Address(), "query", q.String()))
	hits, err := e.search(in, q)
	if err != nil {
		return err
	}
	e.sayTexts(hits.Notes)
	record := hits.Match
	if record != nil {
		e.say(record.Label())
	} else if e.say(hits.Doubt.String()); hits.Records == nil {
		return nil
	} else if record, err = e.pick(hits.Records); err != nil {
		return err
	}
	return e.merge(record, mode)
}

// search can be stopped with Ctrl+C.
func (e *Editor) search(in exchange.Catalogue, q exchange.Query) (hits *exchange.Hits, err error) {
	ctx, cancel := context.WithCancel(context.Background())
	defer cancel()
	done := make(chan struct{})
	go func() {
		defer close(done)
		hits, err = in.Search(ctx, q)
	}()
	select {
	case <-done:
		return hits, err
	case <-e.In.Interrupts:
		cancel()
		<-done
		return nil, errCancelled
	}
}
