package atspi

import (
	"image"
	"unicode/utf8"

	"dtbmeta/internal/speech"
)

// granularities are the units of GetStringAtOffset, and boundaries those of the older calls, which
// have each unit twice: from start to start, and from end to end.
var (
	granularities = []speech.Unit{speech.ByCharacter, speech.ByWord, speech.BySentence, speech.ByLine, speech.ByParagraph}
	boundaries    = []speech.Unit{speech.ByCharacter, speech.ByWord, speech.ByWord, speech.BySentence, speech.BySentence, speech.ByLine, speech.ByLine}
)

// piece returns the unit at an offset, or the one before or after it for a step of -1 or 1.
func (o object) piece(offset int32, units []speech.Unit, which uint32, step int) (text string, start, end int32) {
	if int(which) >= len(units) {
		return "", -1, -1
	}
	from, to := o.Span(units[which], int(offset))
	switch {
	case step < 0 && from == 0:
		to = 0
	case step < 0:
		from, to = o.Span(units[which], from-1)
	case step > 0 && to == o.Length():
		from = to
	case step > 0:
		from, to = o.Span(units[which], to)
	}
	return clean(o.Slice(from, to)), int32(from), int32(to)
}

// offset takes -1, and anything else outside the text, for its end.
func (o object) offset(given int32) int {
	if given < 0 {
		return o.Length()
	}
	return min(int(given), o.Length())
}

func (o object) rangeExtents(start, end int32, from coordinates) (x, y, width, height int32) {
	var all image.Rectangle
	for _, box := range o.TextBounds(o.offset(start), o.offset(end)) {
		all = all.Union(box)
	}
	e := o.extentsOf(all, from)
	return e.X, e.Y, e.Width, e.Height
}

func (o object) selectText(anchor, caret int32) bool {
	return o.act(speech.Action{Kind: speech.SetCaret, Anchor: o.offset(anchor), Caret: o.offset(caret)})
}

func (o object) plainRun(int32) (attributes map[string]string, start, end int32) {
	return nil, 0, int32(o.Length())
}

var textFace = &face{
	name:    "Text",
	offered: func(o object) bool { return o.HasText() },
	properties: members{
		"CharacterCount": func(o object) int32 { return int32(o.Length()) },
		"CaretOffset":    func(o object) int32 { return int32(o.Caret) },
	},
	methods: members{
		"GetText": func(o object, start, end int32) string { return clean(o.Slice(int(start), o.offset(end))) },
		"GetStringAtOffset": func(o object, offset int32, unit uint32) (string, int32, int32) {
			return o.piece(offset, granularities, unit, 0)
		},
		"GetTextAtOffset": func(o object, offset int32, unit uint32) (string, int32, int32) {
			return o.piece(offset, boundaries, unit, 0)
		},
		"GetTextBeforeOffset": func(o object, offset int32, unit uint32) (string, int32, int32) {
			return o.piece(offset, boundaries, unit, -1)
		},
		"GetTextAfterOffset": func(o object, offset int32, unit uint32) (string, int32, int32) {
			return o.piece(offset, boundaries, unit, 1)
		},
		"GetCharacterAtOffset": func(o object, offset int32) int32 {
			for _, r := range o.Slice(int(offset), int(offset)+1) {
				return r
			}
			return 0
		},

		// The text has no attributes, but Orca is silent at each arrow key unless it can ask.
		"GetAttributes": object.plainRun,
		"GetAttributeRun": func(o object, offset int32, _ bool) (map[string]string, int32, int32) {
			return o.plainRun(offset)
		},
		"GetAttributeValue":      func(object, int32, string) string { return "" },
		"GetDefaultAttributes":   func(object) map[string]string { return nil },
		"GetDefaultAttributeSet": func(object) map[string]string { return nil },

		"GetRangeExtents": object.rangeExtents,
		"GetCharacterExtents": func(o object, offset int32, from coordinates) (x, y, width, height int32) {
			return o.rangeExtents(offset, offset+1, from)
		},
		"GetOffsetAtPoint": func(o object, x, y int32, from coordinates) int32 {
			if at := o.point(x, y, from); at.In(o.Bounds) {
				return int32(o.OffsetAt(at))
			}
			return -1
		},
		"ScrollSubstringTo": func(o object, _, _ int32, _ uint32) bool { return o.act(speech.Action{Kind: speech.Reveal}) },

		"GetNSelections": func(o object) int32 {
			if o.Caret == o.Anchor {
				return 0
			}
			return 1
		},
		"GetSelection": func(o object, _ int32) (int32, int32) {
			start, end := o.Selection()
			return int32(start), int32(end)
		},
		"SetCaretOffset":  func(o object, offset int32) bool { return o.selectText(offset, offset) },
		"AddSelection":    object.selectText,
		"SetSelection":    func(o object, _, start, end int32) bool { return o.selectText(start, end) },
		"RemoveSelection": func(o object, _ int32) bool { return o.selectText(int32(o.Caret), int32(o.Caret)) },
	},
}

func (o object) replace(start, end int, text string) bool {
	caret := start + utf8.RuneCountInString(text)
	return start <= end && o.act(speech.Action{
		Kind: speech.SetValue, Text: o.Slice(0, start) + text + o.Slice(end, o.Length()), Caret: caret, Anchor: caret,
	})
}

// editableTextFace leaves the clipboard to the keys.
var editableTextFace = &face{
	name:    "EditableText",
	offered: func(o object) bool { return o.Role == speech.Entry },
	methods: members{
		"SetTextContents": func(o object, text string) bool { return o.replace(0, o.Length(), text) },
		"InsertText": func(o object, at int32, text string, bytes int32) bool {
			if bytes >= 0 && int(bytes) < len(text) && utf8.RuneStart(text[bytes]) {
				text = text[:bytes]
			}
			return o.replace(o.offset(at), o.offset(at), text)
		},
		"DeleteText": func(o object, start, end int32) bool { return o.replace(o.offset(start), o.offset(end), "") },
		"CopyText":   func(object, int32, int32) {},
		"CutText":    func(object, int32, int32) bool { return false },
		"PasteText":  func(object, int32) bool { return false },
	},
}
