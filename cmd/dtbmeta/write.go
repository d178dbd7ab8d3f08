package main

import (
	"context"
	"errors"
	"slices"
	"strings"

	"dtbmeta/cmd/dtbmeta/internal/lineedit"
	"dtbmeta/cmd/dtbmeta/internal/terminal"
	"dtbmeta/internal/msg"
	"dtbmeta/model/book"
	"dtbmeta/model/catalog"
	"dtbmeta/model/check"
	"dtbmeta/model/draft"
	"dtbmeta/model/library"
)

// filesNamed is how many of a save's files a message names.
const filesNamed = 5

// job is what a verb that writes does to each book.
type job struct {
	writing
	selection
	options draft.Options
	saving  draft.SaveOptions
	edit    library.Edit
	// judged has the findings that remain listed, and their errors decide the exit status.
	judged bool
}

// newJob opens the way to the books. Each will have an interrupted save settled first, unless nothing is to be written.
func (a *app) newJob(ctx context.Context, path string, r reading, w writing) (j job, err error) {
	if j.options, err = a.options(r); err != nil {
		return j, err
	}
	j.writing, j.options.Recover, j.saving = w, !w.dryRun, a.saveOptions()
	j.selection, err = findToWrite(ctx, path, w)
	return j, err
}

func (a *app) saveOptions() draft.SaveOptions {
	return draft.SaveOptions{User: a.settings.UserName(), RaiseRevision: a.settings.RaiseRevision}
}

func (a *app) write(ctx context.Context, j job) error {
	if j.several() {
		return a.writeMany(ctx, j)
	}
	d, err := draft.Load(ctx, j.first[0], j.options)
	if err != nil {
		return err
	}
	a.out.Lines(recoveryLines(d)...)
	notes, err := j.edit(d)
	if err != nil {
		return errors.Join(err, msg.Err("cli.nothingWritten"))
	}
	save := d.Prepare(j.saving)
	step := save.Write
	if j.dryRun {
		step = save.Check
	}
	bar := a.progress(msg.T("progress.savingAudio"))
	err = step(bar.following(ctx))
	if bar.close(); errors.Is(err, draft.ErrRefused) {
		return errors.Join(err, msg.Err("cli.nothingWritten"))
	} else if err != nil {
		return err
	}
	for _, notice := range save.Notices {
		notes = append(notes, notice.Text)
	}
	if len(save.Plans) == 0 {
		a.out.Lines(append(changeLines(nil, notes), msg.T("cli.unchanged"))...)
	} else {
		a.out.Lines(changeLines(save.Changes, notes)...)
		a.out.Lines(savedLines(save.Plans[0].Files, j.dryRun)...)
		if others := len(d.Contents().Set); others > 0 && !j.judged && slices.ContainsFunc(save.Changes, shared) {
			a.out.Lines(msg.T("cli.note", "note", msg.N("cli.otherVolumes", others)))
		}
	}
	if !j.judged {
		return nil
	}
	if !j.dryRun {
		// What remains is listed from the saved files, since their lines may have moved.
		if d, err = save.Next(d); err != nil {
			return err
		}
	}
	a.out.Lines(remainingLines(d.Findings())...)
	if check.Count(d.Findings()).Errors > 0 {
		a.raise(faulty)
	}
	return nil
}

// shared reports whether a change is one that the volumes of a set should have in common.
func shared(c draft.Change) bool { return c.Field != nil && c.Field.Section != catalog.Technical }

// remainingLines leaves out hints, which are no faults.
func remainingLines(findings []check.Finding) []string {
	faults := slices.DeleteFunc(slices.Clone(findings), func(f check.Finding) bool { return f.Severity == check.Hint })
	if len(faults) == 0 {
		return []string{msg.T("fixing.noneRemain")}
	}
	return append([]string{msg.T("fixing.remain", "tally", check.Count(faults).String())}, indented(findingLines(faults))...)
}

func recoveryLines(d *draft.Draft) []string {
	if d.Contents().Interrupted {
		return []string{msg.T("check.interrupted")}
	}
	return lineedit.Recovered(d.Recovered())
}

func changeLines(changes []draft.Change, notes []msg.Text) []string {
	var lines []string
	for _, change := range changes {
		parts := splitLines(change.String())
		lines = append(append(lines, parts[0]), indented(parts[1:])...)
	}
	for _, note := range notes {
		lines = append(lines, msg.T("cli.note", "note", note.String()))
	}
	return lines
}

func savedLines(files []book.FileChange, dryRun bool) []string {
	if dryRun {
		return append(diffLines(files), msg.N("cli.wouldSave", len(files)))
	}
	return []string{msg.N("cli.saved", len(files), "files", fileNames(files))}
}

func fileNames(files []book.FileChange) string {
	names := make([]string, len(files))
	for i, f := range files {
		names[i] = f.Name
	}
	return msg.List(names, filesNamed)
}

func diffLines(files []book.FileChange) []string {
	var diff strings.Builder
	for _, f := range files {
		f.Name = terminal.Safe(f.Name)
		diff.WriteString(f.Diff())
	}
	if diff.Len() == 0 {
		return nil // only the encoding changes
	}
	return splitLines(diff.String())
}
