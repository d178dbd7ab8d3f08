package bulk

import (
	"context"
	"maps"
	"path/filepath"
	"slices"

	"dtbmeta/internal/kit"
	"dtbmeta/internal/kit/dialog"
	"dtbmeta/internal/kit/layout"
	"dtbmeta/internal/msg"
	"dtbmeta/model/book"
	"dtbmeta/model/catalog"
	"dtbmeta/model/draft"
	"dtbmeta/model/exchange"
	"dtbmeta/model/library"
	"dtbmeta/ui/internal/ask"
	"dtbmeta/ui/internal/screen"
)

// importJob is records on their way into many books.
type importJob struct {
	source  string
	records map[book.Location]*exchange.Record
	indexes []int
	mode    exchange.Mode
	// fields are those in which some record differs from its book.
	fields []importedField
	notes  []string
}

type importedField struct {
	key   catalog.Key
	label string
	books int
}

// ImportFile asks for a sheet or records to import.
func (j Jobs) ImportFile() { ask.ImportFile(j.shell, j.ImportFrom) }

// ImportFrom matches a file's records against the whole library, whatever the filter shows.
func (j Jobs) ImportFrom(path string) {
	ask.ReadImport(j.shell, path, func(file *exchange.File) {
		rows, options := j.shelf.Rows(), j.options()
		screen.Task(j.shell, msg.T("bulkEdit.matching"), func(ctx context.Context, report func(library.Progress)) (*importJob, error) {
			job := &importJob{source: filepath.Base(path), records: map[book.Location]*exchange.Record{}}
			job.match(ctx, file, rows, options, report)
			job.survey(ctx, rows, options, report)
			return job, nil
		}, j.askImport)
	})
}

func (job *importJob) match(ctx context.Context, file *exchange.File, rows *library.Collection, o draft.Options, report func(library.Progress)) {
	var locations []book.Location
	var targets []exchange.Target
	for result := range library.Run(ctx, rows.Books(rows.Select(library.Query{})), withDraft(o, exchange.TargetOf)) {
		if report(result.Progress); result.Err == nil {
			locations, targets = append(locations, result.Location), append(targets, result.Value)
		}
	}
	matched, unmatched := file.Match(targets)
	for i, record := range matched {
		if index, ok := rows.Index(locations[i]); ok && record != nil {
			job.records[locations[i]], job.indexes, job.mode = record, append(job.indexes, index), record.DefaultMode()
		}
	}
	for _, note := range file.Notes {
		job.notes = append(job.notes, note.String())
	}
	for _, left := range unmatched {
		job.notes = append(job.notes, left.String())
	}
}

// withDraft reads only the NCC or package, which is all that matching and comparing need.
func withDraft[T any](o draft.Options, work func(*draft.Draft) T) func(context.Context, book.Location) (T, error) {
	return func(_ context.Context, l book.Location) (result T, err error) {
		d, err := draft.Open(l, o)
		if err != nil {
			return result, err
		}
		return work(d), nil
	}
}

// survey finds the fields that the import could change.
func (job *importJob) survey(ctx context.Context, rows *library.Collection, o draft.Options, report func(library.Progress)) {
	compare := withDraft(o, func(d *draft.Draft) []exchange.Change {
		return exchange.NewPreview(d, job.records[d.Book().Location], exchange.Replace).Changes
	})
	for result := range library.Run(ctx, rows.Books(job.indexes), compare) {
		report(result.Progress)
		for _, change := range result.Value {
			i := slices.IndexFunc(job.fields, func(f importedField) bool { return f.key == change.Key })
			if i < 0 {
				i, job.fields = len(job.fields), append(job.fields, importedField{key: change.Key, label: change.Label})
			}
			job.fields[i].books++
		}
	}
}

// ApplyTemplate previews a template in some books.
func (j Jobs) ApplyTemplate() { ask.Template(j.shell, j.importIntoEach) }

// CopyFromBook previews another book's values in some books.
func (j Jobs) CopyFromBook() { ask.OtherBook(j.shell, j.importIntoEach) }

// importIntoEach imports one record into each of some books.
func (j Jobs) importIntoEach(source string, record *exchange.Record) {
	j.withScope(msg.T("importing.title", "source", source), func(indexes []int) {
		rows, options := j.shelf.Rows(), j.options()
		job := &importJob{source: source, records: map[book.Location]*exchange.Record{}, mode: record.DefaultMode()}
		for _, index := range indexes {
			if row := rows.Row(index); row.Err == nil {
				job.records[row.Location], job.indexes = record, append(job.indexes, index)
			}
		}
		screen.Task(j.shell, msg.T("bulkEdit.matching"), func(ctx context.Context, report func(library.Progress)) (*importJob, error) {
			job.survey(ctx, rows, options, report)
			return job, nil
		}, j.askImport)
	})
}

// askImport asks for the mode and the fields. The preview of each book follows.
func (j Jobs) askImport(job *importJob, stopped bool) {
	if stopped {
		return
	}
	title := msg.T("importing.title", "source", job.source)
	content := layout.LooseColumn(kit.NewText(msg.N("bulkEdit.matched", len(job.indexes))))
	left := map[catalog.Key]bool{}
	if len(job.fields) > 0 {
		ticks := layout.Flow()
		for _, f := range job.fields {
			tick := kit.NewCheck(msg.N("bulkEdit.differs", f.books, "field", f.label), func(ticked bool) { left[f.key] = !ticked })
			tick.SetChecked(true)
			ticks.Add(layout.Width(25, tick))
		}
		content.Add(ask.NewModeChoice(job.mode, func(mode exchange.Mode) { job.mode = mode }))
		content.Add(ticks)
	}
	if len(job.notes) > 0 {
		list := layout.Column(kit.NewHeading(msg.T("importing.notes")))
		for _, note := range job.notes[:min(len(job.notes), screen.MostProblems)] {
			list.Add(kit.NewText(note).Toned(kit.ToneWarning))
		}
		if more := len(job.notes) - screen.MostProblems; more > 0 {
			list.Add(kit.NewSecondary(msg.N("review.moreLines", more)))
		}
		content.Add(list)
	}
	box := &dialog.Dialog{Title: title, Content: content, WidthEm: 56}
	preview := func() { j.previewBulk(title, job.edit(maps.Clone(left)), job.indexes, box.Close) }
	box.Actions = []dialog.Action{{Label: msg.T("bulkEdit.preview"), Default: true, Stay: true, Do: preview}, dialog.CancelAction()}
	dialog.Show(j.shell.Window(), box).Button(0).SetEnabled(len(job.indexes) > 0)
}

// edit imports each book's record, but for the fields that are left out.
func (job *importJob) edit(left map[catalog.Key]bool) library.Edit {
	mode := job.mode
	return func(d *draft.Draft) ([]msg.Text, error) {
		preview := exchange.NewPreview(d, job.records[d.Book().Location], mode)
		for i, change := range preview.Changes {
			preview.Changes[i].Ticked = change.Ticked && !left[change.Key]
		}
		if err := preview.Apply(d); err != nil {
			return nil, err
		}
		if fresh := d.NewErrors(); len(fresh) > 0 {
			return nil, msg.Wrap(draft.ErrRefused, "assign.refused", "field", fresh[0].Subject(), "cause", fresh[0].Text.String())
		}
		return preview.Notes, nil
	}
}
