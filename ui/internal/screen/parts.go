package screen

import (
	"path/filepath"
	"strings"
	"time"

	"fyne.io/fyne/v2"

	"dtbmeta/internal/invisible"
	"dtbmeta/internal/kit"
	"dtbmeta/internal/kit/layout"
	"dtbmeta/internal/msg"
	"dtbmeta/model/check"
)

// ChangeRow shows a value before and after, whole and side by side.
func ChangeRow(label fyne.CanvasObject, old, now string) fyne.CanvasObject {
	old, now = invisible.Contrast(old, now)
	return layout.Beside(14, label, Captioned(msg.T("review.old"), old), Captioned(msg.T("review.new"), now))
}

// Captioned shows a value below a small caption.
func Captioned(caption, value string) *fyne.Container {
	words := kit.NewText(value)
	if value == "" {
		words = kit.NewSecondary(msg.T("review.nothing"))
	}
	return layout.TightColumn(kit.NewSecondary(caption).Small(), words)
}

// DescribeFinding words a finding with its subject, for where it stands apart from its field.
func DescribeFinding(f check.Finding) string {
	return msg.T("save.finding", "subject", f.Subject(), "text", f.Text.String())
}

// SubjectOf heads a finding: with its field or item, or else with what its rule finds.
func SubjectOf(f check.Finding) string {
	if f.Name == "" && f.Item == 0 {
		return f.Rule.Title()
	}
	return f.Subject()
}

// SplitPath names a book by its folder, since every NCC is called the same.
func SplitPath(path string) (name, place string) {
	if ext := strings.ToLower(filepath.Ext(path)); ext == ".html" || ext == ".htm" || ext == ".opf" {
		path = filepath.Dir(path)
	}
	return filepath.Base(path), filepath.Dir(path)
}

// MinuteLayout is how the time of a save is shown.
const MinuteLayout = time.DateOnly + " 15:04"

// ClearsOnEscape is an OnKey for a search box.
func ClearsOnEscape(entry *kit.Entry) func(fyne.KeyName) bool {
	return func(name fyne.KeyName) bool {
		if name == fyne.KeyEscape {
			entry.SetText("")
		}
		return name == fyne.KeyEscape
	}
}
