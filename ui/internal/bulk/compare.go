package bulk

import (
	"cmp"
	"context"
	"slices"

	"dtbmeta/internal/kit"
	"dtbmeta/internal/kit/dialog"
	"dtbmeta/internal/kit/layout"
	"dtbmeta/internal/msg"
	"dtbmeta/model/compare"
	"dtbmeta/model/draft"
	"dtbmeta/model/library"
	"dtbmeta/ui/internal/ask"
	"dtbmeta/ui/internal/screen"
)

// CompareWithFile sets the library against an order sheet, records or a zip of books.
func (j Jobs) CompareWithFile() { ask.Expected(j.shell, dialog.OpenFile, j.compareWith) }

// CompareWithFolder sets the library against another delivery.
func (j Jobs) CompareWithFolder() { ask.Expected(j.shell, dialog.OpenFolder, j.compareWith) }

// comparison lists the compared books, and shows the one under the cursor beside what was expected of it.
type comparison struct {
	Shelf
	jobs    Jobs
	result  *compare.Comparison
	summary *kit.Text
	table   *kit.Table
	detail  *kit.Scroll
}

// compareWith takes the whole library: a book that a filter hides is not missing.
func (j Jobs) compareWith(path string) {
	books, options := library.Find(j.shelf.Path()), j.options()
	screen.Task(j.shell, msg.T("compare.progress"), func(ctx context.Context, report func(library.Progress)) (*compare.Comparison, error) {
		result, err := compare.Delivery(ctx, path, books, options, report)
		if ctx.Err() != nil {
			return nil, nil
		}
		return result, err
	}, func(result *compare.Comparison, stopped bool) {
		if !stopped {
			j.showComparison(path, result)
		}
	})
}

func (j Jobs) showComparison(path string, result *compare.Comparison) {
	order := []compare.Status{compare.Different, compare.Missing, compare.Unexpected, compare.Unreadable, compare.Same}
	slices.SortStableFunc(result.Pairs, func(a, b compare.Pair) int { return slices.Index(order, a.Status) - slices.Index(order, b.Status) })
	c := &comparison{Shelf: j.shelf, result: result, summary: kit.NewText(""), detail: kit.NewScroll(layout.Column())}
	c.jobs = On(j.shell, c)
	c.table = kit.Named(msg.T("compare.books"), kit.NewTable([]kit.TableColumn{
		{Title: msg.T("compare.column.book"), WidthEm: 14, Stretch: true}, {Title: msg.T("compare.column.status"), WidthEm: 8},
	}, c.cell))
	c.table.Single, c.table.OnSelected = true, c.sync
	c.table.SetRows(len(result.Pairs))
	top := layout.Column(c.summary)
	for _, note := range result.Notes[:min(len(result.Notes), 3)] {
		top.Add(kit.NewSecondary(note.String()))
	}
	if more := len(result.Notes) - 3; more > 0 {
		top.Add(kit.NewSecondary(msg.N("review.moreLines", more)))
	}
	source, _ := screen.SplitPath(path)
	dialog.Show(j.shell.Window(), &dialog.Dialog{
		Title: msg.T("compare.title", "source", source), Tall: true, WidthEm: 90, Focus: c.table,
		Content: layout.Page(top, kit.NewPanes(msg.T("compare.books"), c.table, msg.T("compare.expected"), c.detail, 54), nil),
		Actions: []dialog.Action{dialog.CloseAction()},
	})
	c.table.Select(0)
	c.sync()
}

func (c *comparison) cell(row, column int) (string, kit.Tone) {
	switch p := c.result.Pairs[row]; {
	case column == 0:
		return p.Name(), kit.TonePlain
	case p.Status == compare.Same:
		return p.Status.Label(), kit.ToneSecondary
	case p.Status == compare.Different:
		return p.Status.Label(), kit.ToneWarning
	default:
		return p.Status.Label(), kit.ToneError
	}
}

func (c *comparison) sync() {
	c.summary.SetText(c.result.Summary())
	row := c.table.Cursor()
	if row < 0 {
		return
	}
	p := c.result.Pairs[row]
	where := cmp.Or(p.Book, p.Earlier).Path()
	if p.Book.Root == "" && p.Record != nil {
		where = p.Record.Label()
	}
	head := layout.TightColumn(kit.NewHeading(p.Name()), kit.NewSecondary(where).Small())
	c.detail.SetContent(layout.Pad(layout.LooseColumn(head, ask.SideBySide(p, func(f compare.Field) bool {
		c.takeOver(p, f)
		return false // Changed shows the book as it has been saved
	}))))
}

// takeOver is a bulk edit of one book, with its preview and its way back.
func (c *comparison) takeOver(p compare.Pair, f compare.Field) {
	index, listed := c.Rows().Index(p.Book)
	if !listed {
		dialog.Info(c.jobs.shell.Window(), msg.T("compare.refused"), msg.T("compare.notListed"))
		return
	}
	edit := func(d *draft.Draft) ([]msg.Text, error) { return nil, f.TakeOver(d) }
	c.jobs.previewBulk(msg.T("compare.takeField", "field", f.Label), edit, []int{index}, nil)
}

// Changed implements Shelf, and compares the book that was saved again.
func (c *comparison) Changed(outcome string) {
	c.Shelf.Changed(outcome)
	row, options := c.table.Cursor(), c.jobs.options()
	p := c.result.Pairs[row]
	kit.Go(func() (compare.Pair, error) { return p.Again(context.Background(), options) }, func(fresh compare.Pair, err error) {
		if err != nil {
			dialog.Error(c.jobs.shell.Window(), "", err)
			return
		}
		c.result.Pairs[row] = fresh
		c.table.Refresh()
		c.sync()
		c.jobs.shell.Window().Focus(c.table)
	})
}
