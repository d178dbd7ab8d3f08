package sheet

import (
	"bufio"
	"io"
	"iter"
	"regexp"
	"strconv"
	"strings"

	"dtbmeta/internal/msg"
)

// WriteCSV writes UTF-8 with a byte order mark, without which Excel assumes a legacy code page.
func WriteCSV(w io.Writer, rows iter.Seq[[]string]) error {
	out := bufio.NewWriter(w)
	_, _ = out.WriteString("\uFEFF")
	for row := range rows {
		for i, text := range row {
			if i > 0 {
				_ = out.WriteByte(',')
			}
			if isFormulaLike(text) {
				text = "'" + text
			}
			// Semicolons and tabs are quoted too, since some programs split at all three.
			if strings.ContainsAny(text, ",;\t\"\r\n") || strings.TrimSpace(text) != text {
				text = `"` + strings.ReplaceAll(text, `"`, `""`) + `"`
			}
			_, _ = out.WriteString(text)
		}
		_, _ = out.WriteString("\r\n")
	}
	return out.Flush() // a bufio.Writer keeps its first error
}

// isFormulaLike reports whether text needs an apostrophe before it to stay text.
// Text that already has one gets another, so that taking one off is always right.
func isFormulaLike(text string) bool {
	text = strings.TrimLeft(text, "' \t\r\n")
	return text != "" && strings.IndexByte("=+-@", text[0]) >= 0
}

// Unprotected takes off an apostrophe such as WriteCSV puts before a value.
func Unprotected(text string) (string, bool) {
	if strings.HasPrefix(text, "'") && isFormulaLike(text) {
		return text[1:], true
	}
	return text, false
}

var separatorLine = regexp.MustCompile(`^(?i)"?sep=([,;\t|:^~ ])"?[,;\t]*(?:\r\n|\r|\n)`)

// ReadCSV reads decoded text. Unless a first line such as "sep=;" names the
// separator, it is the one that brings out the most headers.
func ReadCSV(file, text string, isHeader func(string) bool) (Table, error) {
	var separator string
	if m := separatorLine.FindStringSubmatch(text); m != nil {
		text, separator = text[len(m[0]):], m[1]
	} else {
		separator = findSeparator(text, isHeader)
	}
	b := builder{file: file}
	err := b.parse(text, separator)
	return Table{Rows: b.rows}, err
}

func findSeparator(text string, isHeader func(string) bool) string {
	best, most := ",", 0
	for _, separator := range []string{",", ";", "\t", "|"} {
		var b builder
		_ = b.parse(text[:min(len(text), 64<<10)], separator) // the rows before a fault are enough to judge by
		score := 0
		for _, row := range b.rows[:min(len(b.rows), 50)] {
			for _, c := range row.Cells {
				if isHeader(c.Text) {
					score++
				}
			}
		}
		if score > most {
			best, most = separator, score
		}
	}
	return best
}

// parse is our own because encoding/csv skips blank lines, which puts row numbers
// out, and either rejects a quote inside a cell or lets an unclosed one swallow later rows.
func (b *builder) parse(text, separator string) error {
	for row, column := 1, 0; text != ""; {
		value, rest, ok := cutCell(text, separator)
		if !ok {
			return msg.Err("sheet.quote", "file", b.file, "row", strconv.Itoa(row), "column", ColumnName(int32(min(column, maxColumns))))
		}
		c := Cell{Text: value, Kind: Untyped}
		if plain, ok := Unprotected(value); ok {
			c = Cell{Text: plain, Stored: value}
		} else if m := textFormula.FindStringSubmatch(value); m != nil {
			c = Cell{Text: m[1]}
		}
		if err := b.add(row, column, c); err != nil {
			return err
		}
		if text, ok = strings.CutPrefix(rest, separator); ok {
			column++
		} else {
			text = strings.TrimPrefix(strings.TrimPrefix(rest, "\r"), "\n")
			row, column = row+1, 0
		}
	}
	return nil
}

// textFormula is how many catalogue systems keep an ISBN from becoming a number.
var textFormula = regexp.MustCompile(`^="([^"]*)"$`)

// cutCell returns the first cell and the rest, which starts at the separator or line end.
func cutCell(text, separator string) (value, rest string, ok bool) {
	end := func(s string) int {
		if i := strings.IndexAny(s, separator+"\r\n"); i >= 0 {
			return i
		}
		return len(s)
	}
	plain := end(text)
	if !strings.HasPrefix(strings.TrimLeft(text[:plain], " "), `"`) {
		return text[:plain], text[plain:], true
	}
	inner := text[strings.IndexByte(text, '"')+1:]
	for at := 0; ; at += 2 {
		i := strings.IndexByte(inner[at:], '"')
		if i < 0 {
			return "", "", false
		}
		if at += i; strings.HasPrefix(inner[at:], `""`) {
			continue
		}
		after := inner[at+1:]
		if stop := end(after); strings.TrimSpace(after[:stop]) == "" {
			return strings.ReplaceAll(inner[:at], `""`, `"`), after[stop:], true
		}
		// Typed by hand, a cell can begin with a quotation and go on after it.
		return text[:plain], text[plain:], end(inner) > at
	}
}
