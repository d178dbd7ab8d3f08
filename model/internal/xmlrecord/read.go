// Package xmlrecord reads and writes XML files of records one record at a time, each as a tree.
// It reads no DTD. The named characters of HTML are built in.
package xmlrecord

import (
	"encoding/xml"
	"errors"
	"io"
	"iter"
	"slices"
	"strconv"
	"strings"

	"github.com/beevik/etree"
	"golang.org/x/text/encoding/charmap"

	"dtbmeta/internal/msg"
	"dtbmeta/model/internal/markup"
)

const (
	// MaxSize is the most bytes of one record, and of any one tag or text outside records.
	MaxSize = 8 << 20
	// keptLeaves is how many children an element keeps until it turns out to be a record.
	keptLeaves = 64
)

// Fault is why a record could not be read.
type Fault uint8

// The faults.
const (
	Broken   Fault = iota + 1 // not well-formed, or nested too deeply
	Unclosed                  // cut short by the next record or by the end of the file
	NotUTF8
	TooLarge
)

// Record is a record's tree, or a fault. The tree's ancestors have their attributes, and so its namespaces.
type Record struct {
	*etree.Element
	Offset int64 // of the start tag
	Fault  Fault
	Line   int // of the fault
}

// Cause puts the record's fault into words.
func (r Record) Cause() msg.Text {
	line := strconv.Itoa(r.Line)
	switch r.Fault {
	case Unclosed:
		return msg.New("record.unclosed", "line", line)
	case NotUTF8:
		return msg.New("record.notUTF8", "line", line)
	case TooLarge:
		return msg.New("record.tooLarge", "line", line)
	default:
		return msg.New("record.broken", "line", line)
	}
}

// Layout says where a format has its records.
type Layout struct {
	// Find is given each element outside records, as it starts. It returns that
	// element or its parent, if either is a record, and otherwise nil.
	Find func(*etree.Element) *etree.Element
	// Lenient lets stray ampersands and unclosed elements pass, and goes on at the next record after a fault.
	Lenient bool
}

// Read yields the records in XML that is in a code page, or in UTF-8 if that is nil.
func (l Layout) Read(r io.Reader, page *charmap.Charmap) iter.Seq[Record] {
	return func(yield func(Record) bool) { l.read(newSource(r, page), false, yield) }
}

type reader struct {
	Layout
	in     *source
	packed bool // the XML was the text of an element
	yield  func(Record) bool
	done   bool

	open    []Record // the document, and then the elements that have not ended
	record  int      // the record's place in open, or 0
	lastTag string   // of the latest record
}

func (l Layout) read(in *source, packed bool, yield func(Record) bool) bool {
	r := reader{Layout: l, in: in, packed: packed, yield: yield, open: []Record{{Element: etree.NewElement("")}}}
	for !r.done {
		fault := r.scan()
		if fault == 0 || r.done {
			break
		}
		r.abandon(fault)
		if !r.Lenient || !in.skipTo(r.lastTag) {
			break
		}
	}
	return !r.done
}

func (r *reader) give(record Record) { r.done = r.done || !r.yield(record) }

// abandon reports a fault, and drops the record that it is in.
func (r *reader) abandon(fault Fault) {
	if r.record > 0 {
		r.open[r.record].Remove()
		r.open, r.record = r.open[:r.record], 0
	}
	r.give(Record{Fault: fault, Line: r.in.line})
}

// scan reads on to the end or to a fault.
func (r *reader) scan() Fault {
	d := xml.NewDecoder(r.in)
	d.Strict, d.Entity = !r.Lenient, xml.HTMLEntity
	d.CharsetReader = func(_ string, decoded io.Reader) (io.Reader, error) { return decoded, nil }
	for !r.done {
		if r.record == 0 {
			r.in.allow(MaxSize)
		}
		token, err := d.RawToken()
		var syntax *xml.SyntaxError
		switch {
		case errors.Is(err, io.EOF) && (r.record > 0 || len(r.open) > 1 && !r.Lenient):
			return Unclosed
		case errors.Is(err, io.EOF):
			return 0
		case errors.Is(err, errTooLarge):
			return TooLarge
		case errors.As(err, &syntax) && syntax.Msg == "invalid UTF-8":
			return NotUTF8
		case err != nil:
			return Broken
		}
		switch t := token.(type) {
		case xml.StartElement:
			if len(r.open) > markup.MaxDepth {
				return Broken
			}
			r.start(t)
		case xml.EndElement:
			if !r.end(t.Name) {
				return Broken
			}
		case xml.CharData:
			if top := r.open[len(r.open)-1]; r.record > 0 || len(top.Child) < keptLeaves {
				top.CreateText(string(t))
			}
		}
	}
	return 0
}

func (r *reader) start(t xml.StartElement) {
	if r.Lenient && r.record > 0 && t.Name.Local == r.lastTag {
		r.abandon(Unclosed)
	}
	parent := r.open[len(r.open)-1]
	e := parent.CreateElement(t.Name.Local)
	e.Space = t.Name.Space
	for _, a := range t.Attr {
		e.Attr = append(e.Attr, etree.Attr{Space: a.Name.Space, Key: a.Name.Local, Value: a.Value})
	}
	r.open = append(r.open, Record{Element: e, Offset: r.in.lastTag})
	if r.record > 0 {
		return
	}
	switch found := r.Find(e); {
	case found == e:
		r.record, r.lastTag = len(r.open)-1, e.Tag
	case found != nil && len(r.open) > 2:
		r.record, r.lastTag = len(r.open)-2, parent.Tag
	}
}

// end closes an element, and reports whether that was allowed.
func (r *reader) end(name xml.Name) bool {
	at := len(r.open) - 1
	for at > 0 && (r.open[at].Tag != name.Local || r.open[at].Space != name.Space) {
		at--
	}
	if at == 0 || at < len(r.open)-1 && !r.Lenient {
		return r.Lenient
	}
	if at < r.record {
		r.abandon(Unclosed)
	}
	closed := r.open[at]
	r.open = slices.Delete(r.open, at, len(r.open))
	switch {
	case at > r.record && r.record > 0:
		return true
	case at == r.record:
		r.record = 0
		r.give(closed)
	case closed.Tag == "recordData" && !r.packed && strings.HasPrefix(strings.TrimSpace(closed.Text()), "<"):
		// SRU can pack a record as escaped text.
		r.done = !r.read(newSource(strings.NewReader(closed.Text()), nil), true, r.yield)
	case closed.Index() < keptLeaves && len(closed.ChildElements()) == 0:
		return true
	}
	closed.Remove()
	return true
}
