package kit

import (
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"dtbmeta/internal/kit/layout"
	"dtbmeta/internal/kit/look"
)

// Text shows words with no padding. It wraps unless OneLine is called. An empty Text keeps the
// height of a line, so that rows do not jump; hide it to give the space back.
type Text struct {
	widget.BaseWidget
	text     string
	tone     Tone
	style    fyne.TextStyle
	sizeName fyne.ThemeSizeName
	oneLine  bool
	// mostLines, unless it is 0, is how many lines are drawn.
	mostLines int
	textMeaning

	// What was last measured: it holds until the text, its size or the width changes.
	measuredSize, natural, lineHeight, brokenAt float32
	lines                                       []string
}

// NewText returns plain wrapping text. Its modifiers chain, and are for use before it is shown:
// NewText(name).Toned(ToneSecondary).Small().OneLine().
func NewText(text string) *Text {
	t := &Text{text: text, sizeName: theme.SizeNameText}
	t.ExtendBaseWidget(t)
	return t
}

// NewSecondary returns text in ToneSecondary.
func NewSecondary(text string) *Text { return NewText(text).Toned(ToneSecondary) }

// NewHeading returns the heading of a section or dialog.
func NewHeading(text string) *Text { return NewText(text).Bold().sized(theme.SizeNameSubHeadingText) }

// NewTitle returns the largest heading, for a page.
func NewTitle(text string) *Text { return NewText(text).Bold().sized(theme.SizeNameHeadingText) }

// Toned gives the text its first tone.
func (t *Text) Toned(tone Tone) *Text { t.tone = tone; return t }

// Bold makes the text bold.
func (t *Text) Bold() *Text { t.style.Bold, t.measuredSize = true, 0; return t }

// Mono sets the text in a font of fixed width.
func (t *Text) Mono() *Text { t.style.Monospace, t.measuredSize = true, 0; return t }

// Small makes the text a little smaller, for captions.
func (t *Text) Small() *Text { return t.sized(theme.SizeNameCaptionText) }

// OneLine keeps the text to one line, which ends in an ellipsis where it does not fit.
func (t *Text) OneLine() *Text { t.oneLine, t.measuredSize = true, 0; return t }

// SetOneLine turns OneLine on or off for a text that is shown.
func (t *Text) SetOneLine(oneLine bool) {
	if t.oneLine != oneLine {
		t.oneLine, t.measuredSize = oneLine, 0
		t.Refresh()
	}
}

func (t *Text) sized(name fyne.ThemeSizeName) *Text { t.sizeName = name; return t }

// Text returns the whole text, however much of it is shown.
func (t *Text) Text() string { return t.text }

// Tone returns the text's tone.
func (t *Text) Tone() Tone { return t.tone }

// SetText changes the words.
func (t *Text) SetText(text string) { t.Set(text, t.tone) }

// Set changes words and tone. It costs nothing when they are the same as before.
func (t *Text) Set(text string, tone Tone) {
	if text == t.text && tone == t.tone {
		return
	}
	t.assign(text)
	t.tone = tone
	t.Refresh()
}

func (t *Text) assign(text string) {
	if text != t.text {
		t.text, t.measuredSize = text, 0
	}
}

func (t *Text) widthOf(s string) float32 { return fyne.MeasureText(s, t.measuredSize, t.style).Width }

func (t *Text) measure() {
	size := theme.Size(t.sizeName)
	if size == t.measuredSize {
		return
	}
	t.measuredSize, t.natural, t.lines = size, 0, nil
	t.lineHeight = look.Ceil(fyne.MeasureText("M", size, t.style).Height)
	for _, paragraph := range t.paragraphs() {
		t.natural = max(t.natural, look.Ceil(t.widthOf(clipRunes(paragraph))))
	}
}

func (t *Text) paragraphs() []string {
	if t.oneLine {
		return []string{printable(clipRunes(t.text))}
	}
	paragraphs := strings.Split(t.text, "\n")
	for i, p := range paragraphs {
		paragraphs[i] = printable(p)
	}
	return paragraphs
}

// linesAt breaks the text for a width, ready for drawing. Width 0 stands for one that is not known yet.
func (t *Text) linesAt(width float32) []string {
	t.measure()
	if width <= 0 || width > t.natural {
		width = t.natural
	}
	if t.lines != nil && t.brokenAt == width {
		return t.lines
	}
	t.brokenAt, t.lines = width, nil
	for _, p := range t.paragraphs() {
		first := len(t.lines)
		switch {
		case width == t.natural && len(p) <= longestLine:
			t.lines = append(t.lines, p)
		case t.oneLine:
			t.lines = append(t.lines, shorten(p, width, t.widthOf))
		default:
			t.lines = append(t.lines, wrap(p, width, t.widthOf)...)
		}
		orderForDrawing(p, t.lines[first:])
	}
	return t.lines
}

func (t *Text) PreferredWidth() float32 { t.measure(); return t.natural }

func (t *Text) HeightFor(width float32) float32 {
	t.measure()
	if t.oneLine {
		return t.lineHeight
	}
	return float32(len(t.linesAt(width))) * t.lineHeight
}

// MinSize implements fyne.Widget.
func (t *Text) MinSize() fyne.Size { return layout.FlexibleSize(t, t.Size().Width) }

// CreateRenderer implements fyne.Widget.
func (t *Text) CreateRenderer() fyne.WidgetRenderer {
	r := &look.Renderer{Owner: t}
	r.Draw = func(size fyne.Size) {
		lines := t.linesAt(size.Width)
		if t.mostLines > 0 {
			lines = lines[:min(len(lines), t.mostLines)]
		}
		for len(r.Parts) < len(lines) {
			r.Parts = append(r.Parts, &canvas.Text{})
		}
		r.Parts = r.Parts[:len(lines)]
		colour := look.Paint(toneColors[t.tone])
		for i, words := range lines {
			line := r.Parts[i].(*canvas.Text)
			line.Text, line.Color, line.TextSize, line.TextStyle = words, colour, t.measuredSize, t.style
			look.Place(line, 0, float32(i)*t.lineHeight, size.Width, t.lineHeight)
		}
	}
	r.Draw(t.Size())
	return r
}

// AccessibilityLabel implements fyne.Accessible.
func (t *Text) AccessibilityLabel() string { return t.text }

// AccessibilityRole implements fyne.Accessible.
func (t *Text) AccessibilityRole() fyne.AccessibleRole { return fyne.AccessibleRoleText }
