package xmlrecord

import (
	"bufio"
	"encoding/xml"
	"io"
	"strings"

	"github.com/beevik/etree"
)

var escaping = etree.WriteSettings{CanonicalText: true, CanonicalAttrVal: true}

// Writer writes records inside a root element, and keeps none of them.
type Writer struct {
	out  *bufio.Writer
	root string
}

// NewWriter starts a document, given the root's name and attributes as they stand in its start tag.
func NewWriter(w io.Writer, root string) *Writer {
	out := bufio.NewWriter(w)
	_, _ = out.WriteString(xml.Header + "<" + root + ">\n") // a bufio.Writer keeps its first error
	name, _, _ := strings.Cut(root, " ")
	return &Writer{out, name}
}

// Write adds a record.
func (w *Writer) Write(record *etree.Element) error {
	root := etree.NewElement(w.root)
	root.AddChild(record)
	root.IndentWithSettings(&etree.IndentSettings{Spaces: 2})
	_, _ = w.out.WriteString("  ")
	record.WriteTo(w.out, &escaping)
	return w.out.WriteByte('\n')
}

// Close ends the document. It does not close the underlying writer.
func (w *Writer) Close() error {
	_, _ = w.out.WriteString("</" + w.root + ">\n")
	return w.out.Flush()
}

// WriteAlone writes a document that is one record.
func WriteAlone(w io.Writer, record *etree.Element) error {
	out := bufio.NewWriter(w)
	_, _ = out.WriteString(xml.Header)
	record.IndentWithSettings(&etree.IndentSettings{Spaces: 2})
	record.WriteTo(out, &escaping)
	_ = out.WriteByte('\n')
	return out.Flush()
}

// Add appends an element of text, given pairs of an attribute's name and value. Empty attributes are left out.
func Add(parent *etree.Element, tag, text string, attrs ...string) *etree.Element {
	e := parent.CreateElement(tag)
	for i := 0; i+1 < len(attrs); i += 2 {
		if attrs[i+1] != "" {
			e.CreateAttr(attrs[i], attrs[i+1])
		}
	}
	e.SetText(text)
	return e
}
