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
	"dtbmeta/model/catalog"
	"dtbmeta/model/exchange"
	"dtbmeta/model/library"
	"dtbmeta/ui/internal/ask"
	"dtbmeta/ui/internal/screen"
)

// importJob is records on their way into many books.
type importJob struct {
	library.Import
	source  string
	indexes []int
	fields  []library.ImportedField
	notes   []string
}

// ImportFile asks for a sheet or records to import.
func (j Jobs) ImportFile() { ask.ImportFile(j.shell, j.ImportFrom) }

// ImportFrom matches a file's records against the whole library, whatever the filter shows.
func (j Jobs) ImportFrom(path string) {
	ask.ReadImport(j.shell, path, func(file *exchange.File) {
		rows, options := j.shelf.Rows(), j.options()
		screen.Task(j.shell, msg.T("bulkEdit.matching"), func(ctx context.Context, report func(library.Progress)) (*importJob, error) {
			job := &importJob{source: filepath.Base(path), Import: library.Match(ctx, rows.Books(rows.Select(library.Query{})), file, options, report)}
			for _, l := range job.Books {
				if index, ok := rows.Index(l); ok {
					job.indexes, job.Mode = append(job.indexes, index), job.Record(l).DefaultMode()
				}
			}
			for _, note := range file.Notes {
				job.notes = append(job.notes, note.String())
			}
			for _, left := range job.Unmatched {
				job.notes = append(job.notes, left.String())
			}
			job.fields = job.Fields(ctx, rows.Books(job.indexes), options, report)
			return job, nil
		}, j.askImport)
	})
}

// ApplyTemplate previews a template in some books.
func (j Jobs) ApplyTemplate() { ask.Template(j.shell, j.importIntoEach) }

// CopyFromBook previews another book's values in some books.
func (j Jobs) CopyFromBook() { ask.OtherBook(j.shell, j.importIntoEach) }

// importIntoEach imports one record into each of some books.
func (j Jobs) importIntoEach(source string, record *exchange.Record) {
	j.withScope(msg.T("importing.title", "source", source), func(indexes []int) {
		rows, options := j.shelf.Rows(), j.options()
		job := &importJob{source: source, Import: library.ImportOf(record)}
		job.Mode = record.DefaultMode()
		job.indexes = slices.DeleteFunc(slices.Clone(indexes), func(i int) bool { return rows.Row(i).Err != nil })
		screen.Task(j.shell, msg.T("bulkEdit.matching"), func(ctx context.Context, report func(library.Progress)) (*importJob, error) {
			job.fields = job.Fields(ctx, rows.Books(job.indexes), options, report)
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
			tick := kit.NewCheck(msg.N("bulkEdit.differs", f.Books, "field", f.Label), func(ticked bool) { left[f.Key] = !ticked })
			tick.SetChecked(true)
			ticks.Add(layout.Width(25, tick))
		}
		content.Add(ask.NewModeChoice(job.Mode, func(mode exchange.Mode) { job.Mode = mode }))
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
	records := job.Import
	records.Takes = func(key catalog.Key) bool { return !left[key] }
	return records.Edit
}
