package terminal

import (
	"bufio"
	"bytes"
	"errors"
	"io"
	"os"
	"strings"
	"time"
	"unicode/utf8"

	"golang.org/x/term"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"dtbmeta/internal/msg"
)

// The ways in which reading a line can fail without the input being over.
var (
	ErrInterrupted = errors.New("interrupted")
	ErrNotText     = errors.New("not UTF-8")
)

const maxLine = 16 << 20

// Reader reads lines that were typed or piped, in UTF-8 or UTF-16 and with any line ends.
// It leaves the terminal's own line editing on, which screen readers know.
type Reader struct {
	from    io.Reader
	lines   *bufio.Reader
	pending chan line
	// Interrupts, if set, ends the wait for a line when Ctrl+C is pressed.
	Interrupts <-chan os.Signal
}

type line struct {
	text string
	err  error
}

// NewReader reads nothing until a line is asked for.
func NewReader(from io.Reader) *Reader { return &Reader{from: from} }

// IsTerminal reports whether someone is typing the lines.
func (r *Reader) IsTerminal() bool {
	file, ok := r.from.(*os.File)
	return ok && term.IsTerminal(int(file.Fd()))
}

// Line returns the next line without the white space around it, or io.EOF.
func (r *Reader) Line() (string, error) {
	r.listen()
	select {
	case <-r.Interrupts:
		return "", ErrInterrupted
	case l := <-r.pending:
		r.pending = nil
		if errors.Is(l.err, io.EOF) && r.IsTerminal() {
			// A Windows console reports Ctrl+C as the end of input, and only then as a signal.
			select {
			case <-r.Interrupts:
				return "", ErrInterrupted
			case <-time.After(200 * time.Millisecond):
			}
		}
		return l.text, l.err
	}
}

func (r *Reader) listen() {
	if r.pending == nil {
		pending := make(chan line, 1)
		r.pending = pending
		go func() { pending <- r.read() }()
	}
}

// Await waits until some work is done, Ctrl+C is pressed or someone types a line. Line then returns that line, unless it is empty.
func (r *Reader) Await(done <-chan struct{}) {
	var typed chan line
	if r.IsTerminal() {
		r.listen()
		typed = r.pending
	}
	select {
	case <-done:
	case <-r.Interrupts:
	case l := <-typed:
		if l.text == "" && l.err == nil {
			r.pending = nil
		} else {
			typed <- l
		}
	}
}

func (r *Reader) read() line {
	if r.lines == nil {
		r.lines = bufio.NewReader(r.from)
		if !r.IsTerminal() {
			r.lines = decoded(r.lines)
		}
	}
	var raw []byte
	for len(raw) <= maxLine {
		part, err := r.lines.ReadSlice('\n')
		raw = append(raw, part...)
		switch {
		case errors.Is(err, bufio.ErrBufferFull):
			continue
		case err != nil && len(raw) == 0:
			return line{err: err}
		case !utf8.Valid(raw):
			return line{err: msg.Wrap(ErrNotText, "input.notText")}
		}
		// PowerShell may send several byte order marks, and old tools end a file with Ctrl+Z.
		return line{text: strings.TrimSpace(strings.Trim(string(raw), "\uFEFF\x1A"))}
	}
	return line{err: msg.Err("input.tooLong")}
}

// decoded tells UTF-16 by its byte order mark, or by the zero byte of a first letter in ASCII.
func decoded(raw *bufio.Reader) *bufio.Reader {
	if first, _ := raw.Peek(1); bytes.Equal(first, []byte{'\n'}) && raw.Buffered() == 1 {
		return raw // waiting for a second byte would hold up a program that talks to us line by line
	}
	start, _ := raw.Peek(2)
	order := unicode.LittleEndian
	switch {
	case len(start) < 2:
		return raw
	case start[0] == 0 || start[0] == 0xFE && start[1] == 0xFF:
		order = unicode.BigEndian
	case start[1] != 0 && (start[0] != 0xFF || start[1] != 0xFE):
		return raw
	}
	return bufio.NewReader(transform.NewReader(raw, unicode.UTF16(order, unicode.IgnoreBOM).NewDecoder()))
}
