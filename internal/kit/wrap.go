package kit

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// longestLine bounds, in bytes, what is measured as one line: more than any screen shows.
const longestLine = 1200

func clipRunes(s string) string {
	if len(s) <= longestLine {
		return s
	}
	end := longestLine
	for end > longestLine-utf8.UTFMax && !utf8.RuneStart(s[end]) {
		end--
	}
	return s[:end]
}

func printable(s string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return ' '
		}
		return r
	}, s)
}

// fitting returns the longest start of s that fits in width, and at least one character.
// It steps from an estimate, because each measurement shapes the text.
func fitting(s string, width float32, measure func(string) float32) string {
	s = clipRunes(s)
	whole := measure(s)
	if whole <= width || s == "" {
		return s
	}
	runes := []rune(s)
	n := min(max(int(float32(len(runes))*width/whole), 1), len(runes))
	for n < len(runes) && measure(string(runes[:n+1])) <= width {
		n++
	}
	for n > 1 && measure(string(runes[:n])) > width {
		n--
	}
	return string(runes[:n])
}

func shorten(s string, width float32, measure func(string) float32) string {
	if measure(s) <= width {
		return s
	}
	return strings.TrimRight(fitting(s, width-measure("…"), measure), " ") + "…"
}

// wrap breaks a paragraph at spaces, and inside a word only when that is wider than a line.
func wrap(paragraph string, width float32, measure func(string) float32) []string {
	var lines []string
	line, used, space := "", float32(0), measure(" ")
	for word := range strings.SplitAfterSeq(paragraph, " ") {
		bare := strings.TrimSuffix(word, " ")
		need := measure(clipRunes(bare))
		if line != "" && bare != "" && used+need > width {
			lines = append(lines, strings.TrimRight(line, " "))
			line, used = "", 0
		}
		for need > width || len(bare) > longestLine {
			head := fitting(bare, width, measure)
			if head == bare {
				break
			}
			lines = append(lines, head)
			word, bare = word[len(head):], bare[len(head):]
			need = measure(clipRunes(bare))
		}
		line, used = line+word, used+need+space
	}
	return append(lines, strings.TrimRight(line, " "))
}
