// Package terminal is the command's way in and out. What it prints cannot steer
// a terminal, and what it reads may come from any shell.
package terminal

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"

	"golang.org/x/term"
)

// Printer writes lines in which control characters are spelt out. After a write has failed it writes no more.
type Printer struct {
	to  io.Writer
	err error
	// Before, if set, is called before each write, to take a progress bar out of the way.
	Before func()
}

// NewPrinter returns a printer that writes each line at once.
func NewPrinter(to io.Writer) *Printer { return &Printer{to: to} }

// Err returns the first failure to write.
func (p *Printer) Err() error { return p.err }

// Write passes bytes on as they are. It is for files that are sent to a pipe.
func (p *Printer) Write(data []byte) (int, error) {
	if p.err != nil {
		return 0, p.err
	}
	if p.Before != nil {
		p.Before()
	}
	n, err := p.to.Write(data)
	p.err = err
	return n, err
}

func (p *Printer) print(text string) { _, _ = p.Write([]byte(text)) } // Err tells of a failure

// Lines prints each text as exactly one line.
func (p *Printer) Lines(lines ...string) {
	var text strings.Builder
	for _, line := range lines {
		text.WriteString(Safe(line))
		text.WriteByte('\n')
	}
	if text.Len() > 0 {
		p.print(text.String())
	}
}

// Prompt prints text and stays on its line.
func (p *Printer) Prompt(text string) { p.print(Safe(text)) }

// JSON prints a value as one line of JSON.
func (p *Printer) JSON(value any) {
	var text bytes.Buffer
	encoder := json.NewEncoder(&text)
	encoder.SetEscapeHTML(false)
	if err := encoder.Encode(value); err != nil {
		p.err = err
		return
	}
	// The encoder leaves DEL, C1 and the bidi controls as they are.
	p.print(spellOut(strings.TrimSuffix(text.String(), "\n"), `\u%04x`) + "\n")
}

// IsTerminal reports whether the printer writes to a terminal.
func (p *Printer) IsTerminal() bool {
	file, ok := p.to.(*os.File)
	return ok && term.IsTerminal(int(file.Fd()))
}

// Safe spells out the characters that could move the cursor or reorder the line, as <U+001B>.
func Safe(text string) string { return spellOut(text, "<U+%04X>") }

func spellOut(text, format string) string {
	if utf8.ValidString(text) && !strings.ContainsFunc(text, steers) {
		return text
	}
	var out strings.Builder
	for _, r := range text {
		if steers(r) {
			fmt.Fprintf(&out, format, r)
		} else {
			out.WriteRune(r)
		}
	}
	return out.String()
}

// steers lets the tab and the marks of direction pass: diffs need the one, and Arabic and Hebrew the others.
func steers(r rune) bool {
	return unicode.IsControl(r) && r != '\t' || r >= 0x2028 && r <= 0x202E || r >= 0x2066 && r <= 0x2069
}

// Causes returns the message of an error, or of each error that was joined into it.
func Causes(err error) []string {
	joined, ok := err.(interface{ Unwrap() []error })
	if !ok {
		return []string{err.Error()}
	}
	var lines []string
	for _, part := range joined.Unwrap() {
		lines = append(lines, Causes(part)...)
	}
	return lines
}

var workingFolder = sync.OnceValues(os.Getwd)

// Short returns an absolute path as seen from the working folder, if it lies within that.
func Short(path string) string {
	if here, err := workingFolder(); err == nil {
		if short, err := filepath.Rel(here, path); err == nil && filepath.IsLocal(short) {
			return short
		}
	}
	return path
}
