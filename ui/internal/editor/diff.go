package editor

import (
	"strings"

	"fyne.io/fyne/v2"

	"dtbmeta/internal/kit"
	"dtbmeta/internal/kit/layout"
	"dtbmeta/internal/msg"
	"dtbmeta/model/book"
	"dtbmeta/model/catalog"
)

// The most of a diff that is shown. The command's --dry-run prints all of it.
const (
	mostDiffLines  = 400
	longestDiffRow = 1200
)

// diffView shows the diff of one file at a time, chosen from a list.
type diffView struct {
	box    *fyne.Container
	files  []book.FileChange
	list   *kit.Select
	scroll *kit.Scroll
}

func newDiffView(files []book.FileChange) *diffView {
	v := &diffView{files: files, scroll: kit.NewScroll(layout.Column()).ReadAs(msg.T("speak.diff"))}
	names := make([]string, len(files))
	for i, file := range files {
		names[i] = file.Name
	}
	v.list = kit.Named(msg.T("review.file"), kit.NewSelect(names, v.show))
	v.box = layout.Page(layout.Pad(layout.Flow(kit.NewText(msg.T("review.file")), layout.Width(26, v.list))), v.scroll, nil)
	if len(files) > 0 {
		v.list.SetSelected(0)
		v.show(0)
	}
	return v
}

func (v *diffView) show(index int) {
	file := v.files[index]
	kit.Go(func() (string, error) { return file.Diff(), nil }, func(diff string, err error) {
		if index != v.list.Selected() {
			return
		}
		if err != nil {
			diff = "\n\n" + err.Error()
		}
		v.scroll.SetContent(layout.Pad(diffLines(diff)))
	})
}

func diffLines(diff string) fyne.CanvasObject {
	const header = 2
	lines := strings.Split(strings.TrimSuffix(diff, "\n"), "\n")
	if len(lines) <= header {
		return kit.NewSecondary(msg.T("review.sameText"))
	}
	lines = lines[header:]
	column := layout.TightColumn()
	for _, line := range lines[:min(len(lines), mostDiffLines)] {
		tone, spoken := kit.ToneSecondary, ""
		if strings.HasPrefix(line, "+") {
			tone, spoken = kit.ToneSuccess, msg.T("speak.addedLine", "line", diffRow(line[1:]))
		} else if strings.HasPrefix(line, "-") {
			tone, spoken = kit.ToneError, msg.T("speak.removed", "value", diffRow(line[1:]))
		} else if start, ok := strings.CutPrefix(line, "@@ -"); ok {
			spoken = msg.T("speak.fromLine", "line", start[:strings.IndexAny(start, ", ")])
		}
		column.Objects = append(column.Objects, kit.NewText(diffRow(line)).Mono().Small().Toned(tone).SpokenAs(spoken))
	}
	if len(lines) > mostDiffLines {
		column.Objects = append(column.Objects, kit.NewSecondary(msg.N("review.moreLines", len(lines)-mostDiffLines)))
	}
	return column
}

func diffRow(line string) string {
	letters := []rune(strings.ReplaceAll(line, "\t", "  "))
	if len(letters) > longestDiffRow {
		letters = append(letters[:longestDiffRow], '…')
	}
	for i, r := range letters {
		if !catalog.Printable(r) {
			letters[i] = '\uFFFD'
		}
	}
	return string(letters)
}
