package ask

import (
	"slices"
	"strings"

	"fyne.io/fyne/v2"

	"dtbmeta/internal/kit"
	"dtbmeta/internal/kit/dialog"
	"dtbmeta/internal/kit/layout"
	"dtbmeta/internal/msg"
	"dtbmeta/model/compare"
	"dtbmeta/model/exchange"
	"dtbmeta/ui/internal/screen"
)

// Expected asks for the file or folder that holds what was expected.
func Expected(shell screen.Shell, kind dialog.FileKind, chosen func(path string)) {
	request := dialog.FileRequest{Kind: kind, Title: msg.T("compare.choose")}
	if kind == dialog.OpenFile {
		request.Extensions = slices.Concat(exchange.Extensions(), BookExtensions)
	}
	shell.ChooseFile(request, chosen)
}

// SideBySide shows what was expected of a book beside what it has. take is asked to take a field's
// values over, and reports whether the book has them now.
func SideBySide(p compare.Pair, take func(compare.Field) bool) *fyne.Container {
	rows := layout.LooseColumn()
	if p.Status != compare.Different && p.Status != compare.Unreadable {
		rows.Add(kit.NewText(msg.T("compare.about." + string(p.Status))))
	}
	for _, f := range p.Fields {
		expected := strings.Join(f.Expected, "\n")
		found := layout.Column(screen.Captioned(msg.T("compare.found"), strings.Join(f.Found, "\n")))
		button := kit.Named(msg.T("compare.takeField", "field", f.Label), kit.NewButton(msg.T("compare.take"), nil))
		wanted, has := f.Sides()
		button.Description = msg.T("compare.field", "field", f.Label, "expected", wanted, "found", has)
		button.OnTapped = func() {
			if take(f) {
				found.Objects = []fyne.CanvasObject{screen.Captioned(msg.T("compare.taken"), expected)}
				button.Disable()
				layout.Relayout(rows)
			}
		}
		sides := layout.Beside(9, kit.NewText(f.Label).Bold(), screen.Captioned(msg.T("compare.expected"), expected), found)
		rows.Add(layout.Bar(sides, button))
	}
	if remarks := p.Remarks(); remarks != nil {
		list := layout.Column()
		for _, remark := range remarks[:min(len(remarks), screen.MostProblems)] {
			list.Add(kit.NewText(remark))
		}
		if more := len(remarks) - screen.MostProblems; more > 0 {
			list.Add(kit.NewSecondary(msg.N("review.moreLines", more)))
		}
		rows.Add(list)
	}
	return rows
}
