package ask

import (
	"strings"

	"dtbmeta/internal/kit"
	"dtbmeta/internal/kit/dialog"
	"dtbmeta/internal/kit/layout"
	"dtbmeta/internal/msg"
	"dtbmeta/model/catalog"
	"dtbmeta/model/check"
	"dtbmeta/model/draft"
	"dtbmeta/ui/internal/screen"
)

// waiverForm is the dialog in which one finding is waived, or its waiver withdrawn.
type waiverForm struct {
	findings []check.Finding
	choice   *kit.Select
	text     *kit.Text
	reason   *kit.Entry
	dialog   *dialog.Dialog
}

// Waive asks which of a draft's findings is to pass and why, starting at one of them, and records that.
// done gets the book's sign-off as it then is, and the outcome in words.
func Waive(shell screen.Shell, d *draft.Draft, findings []check.Finding, at int, done func(*draft.Signoff, string)) {
	labels := make([]string, len(findings))
	for i, f := range findings {
		labels[i] = catalog.OneLine(msg.T("form.finding", "severity", f.Label(), "text", screen.DescribeFinding(f)))
	}
	w := &waiverForm{findings: findings, text: kit.NewText(""), reason: kit.Named(msg.T("report.reason"), kit.NewEntry())}
	w.choice = kit.Named(msg.T("report.finding"), kit.NewSelect(labels, func(int) { w.sync() }))
	w.choice.SetSelected(max(at, 0))
	w.reason.OnChanged = func(string) { w.sync() }
	record := func() {
		f, by, reason, copied := findings[w.choice.Selected()], shell.Settings().UserName(), w.reason.Text, d.Copy()
		write, outcome := func() error { return copied.Waive(by, reason, f) }, "waiver.done"
		if f.Waiver != nil {
			write, outcome = func() error { return copied.Unwaive(by, f) }, "waiver.withdrawn"
		}
		shell.Queue(write, func(err error) {
			if err != nil {
				dialog.Error(shell.Window(), msg.T("judging.failed"), err)
				return
			}
			done(copied.Signoff(), msg.T(outcome, "subject", f.Subject(), "finding", f.Text.String()))
		})
	}
	w.dialog = &dialog.Dialog{
		Title: msg.T("judging.waiveTitle"), WidthEm: 48, Focus: w.reason,
		Content: layout.Column(
			layout.Labelled(6, kit.NewText(w.choice.Name), layout.Column(w.choice, layout.Tall(5, kit.NewScroll(w.text)))),
			layout.Labelled(6, kit.NewText(w.reason.Name), layout.Column(w.reason, kit.NewSecondary(msg.T("judging.waiveText"))))),
		Actions: []dialog.Action{{Label: msg.T("judging.waive"), Default: true, Do: record}, dialog.CancelAction()},
	}
	dialog.Show(shell.Window(), w.dialog)
	w.sync()
}

func (w *waiverForm) sync() {
	f, button := w.findings[w.choice.Selected()], w.dialog.Button(0)
	if f.Waiver != nil {
		w.text.SetText(f.Text.String() + "\n" + f.Waiver.String())
		button.SetText(msg.T("judging.withdraw"))
	} else {
		w.text.SetText(f.Text.String())
		button.SetText(msg.T("judging.waive"))
	}
	button.SetEnabled(f.Waiver != nil || strings.TrimSpace(w.reason.Text) != "")
	layout.Relayout(w.dialog.Content)
}
