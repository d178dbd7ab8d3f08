package charset

import (
	"bytes"
	"slices"
	"strings"
)

// Sample returns a few words of the file that show whether it was read rightly.
func (t Text) Sample() string {
	const most = 48
	pieces := strings.Split(strings.ToValidUTF8(string(appendSample(nil, t.UTF8)), ""), "\n")
	beyondASCII := func(piece string) int { return min(len(piece)-len([]rune(piece)), 4) }
	letters := []rune(strings.TrimSpace(slices.MaxFunc(pieces, func(a, b string) int { return beyondASCII(a) - beyondASCII(b) })))
	if len(letters) > most {
		return string(letters[:most]) + "…"
	}
	return string(letters)
}

// Around returns the words on both sides of a stray byte, with the character that stands for it.
func (t Text) Around(s Stray) string {
	const reach = 30
	before, after := t.UTF8[max(s.Start-reach, 0):s.Start], t.UTF8[s.End:min(s.End+reach, len(t.UTF8))]
	before = before[bytes.LastIndexAny(before, bounds)+1:]
	if end := bytes.IndexAny(after, bounds); end >= 0 {
		after = after[:end]
	}
	return strings.TrimSpace(strings.ToValidUTF8(string(before)+string(s.Of(t.UTF8))+string(after), ""))
}
