package charset

import (
	"bytes"
	"errors"
	"strconv"
	"strings"
	"unicode/utf8"

	"dtbmeta/model/internal/markup"
)

// errUnfaithful is returned when spliced bytes do not decode to the text that was meant.
var errUnfaithful = errors.New("the edit cannot be written faithfully in this encoding")

// Splice makes edits of the decoded text in the original bytes, and leaves every
// other byte as it is. A character that the encoding lacks is written as a
// numeric reference; with asciiOnly, every non-ASCII character is.
func (t Text) Splice(splices []markup.Splice, asciiOnly bool) ([]byte, error) {
	if err := markup.Sort(splices); err != nil {
		return nil, err
	}
	meant := make([]markup.Splice, len(splices))
	encoded := make([]markup.Splice, len(splices))
	cursor := t.newCursor()
	for i, s := range splices {
		meant[i] = markup.Splice{Span: s.Span, Text: t.Encoding.escape(s.Text, asciiOnly)}
		text, err := t.Encoding.encode(meant[i].Text)
		if err != nil {
			return nil, errUnfaithful
		}
		encoded[i] = markup.Splice{Span: cursor.rawSpan(s.Span), Text: text}
	}
	if markup.Sort(encoded) != nil {
		return nil, errUnfaithful
	}
	raw := markup.Apply(t.Raw, markup.Span{End: len(t.Raw)}, encoded)
	want := markup.Apply(t.UTF8, markup.Span{End: len(t.UTF8)}, meant)
	if !bytes.Equal(DecodeAs(raw, t.Encoding).UTF8, want) {
		return nil, errUnfaithful
	}
	// "Ã©" typed into a Latin-1 file would make it valid UTF-8, and it would then be read as "é".
	if !asciiOnly && t.Basis != Chosen && !bytes.Equal(Decode(raw).UTF8, want) {
		return t.Splice(splices, true)
	}
	return raw, nil
}

// AsUTF8 returns the file converted to UTF-8, stray bytes too, with no change to its declarations.
func (t Text) AsUTF8() Text {
	if t.Encoding == UTF8 {
		t.Raw, t.Lossy, t.Strays = append(t.Raw[:t.bom:t.bom], t.UTF8...), false, nil
		return t
	}
	return Text{UTF8: t.UTF8, Raw: t.UTF8, Encoding: UTF8, Basis: Chosen, Plain: t.Plain}
}

func (e Encoding) encode(text string) (string, error) {
	if e == UTF8 {
		return text, nil
	}
	return e.codec().NewEncoder().String(text)
}

func (e Encoding) escape(text string, asciiOnly bool) string {
	var out strings.Builder
	for i, r := range text {
		_, size := utf8.DecodeRuneInString(text[i:])
		if char := text[i : i+size]; size == 1 || !asciiOnly && e.holds(r, char) {
			out.WriteString(char)
		} else {
			out.WriteString("&#" + strconv.Itoa(int(r)) + ";")
		}
	}
	return out.String()
}

func (e Encoding) holds(r rune, char string) bool {
	if e == UTF8 || e.Wide() {
		return true
	}
	encoded, err := e.encode(char)
	if err != nil || !e.portable(r, []byte(encoded)) {
		return false
	}
	back, _ := e.codec().NewDecoder().String(encoded)
	return back == char
}
