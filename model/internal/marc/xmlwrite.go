package marc

import (
	"bufio"
	"encoding/xml"
	"io"
)

// Writer writes a MARCXML collection one record at a time.
type Writer struct {
	out *bufio.Writer
}

// NewWriter starts a collection.
func NewWriter(w io.Writer) *Writer {
	out := bufio.NewWriter(w)
	_, _ = out.WriteString(xml.Header + `<collection xmlns="http://www.loc.gov/MARC21/slim">` + "\n")
	return &Writer{out}
}

// Write adds a record.
func (w *Writer) Write(r Record) error {
	w.markup("  <record>\n    <leader>", r.Leader, "</leader>\n")
	for _, f := range r.Fields {
		if isControl(f.Tag) {
			w.markup(`    <controlfield tag="`, f.Tag, `">`, f.Value, "</controlfield>\n")
			continue
		}
		w.markup(`    <datafield tag="`, f.Tag, `" ind1="`, string(f.Ind1), `" ind2="`, string(f.Ind2), "\">\n")
		for _, s := range f.Subfields {
			w.markup(`      <subfield code="`, string(s.Code), `">`, s.Value, "</subfield>\n")
		}
		w.markup("    </datafield>\n")
	}
	_, err := w.out.WriteString("  </record>\n") // a bufio.Writer keeps its first error
	return err
}

// Close ends the collection. It does not close the underlying writer.
func (w *Writer) Close() error {
	w.markup("</collection>\n")
	return w.out.Flush()
}

// markup writes parts that are by turns markup and text.
func (w *Writer) markup(parts ...string) {
	for i, part := range parts {
		if i%2 == 0 {
			_, _ = w.out.WriteString(part)
		} else {
			_ = xml.EscapeText(w.out, []byte(clean(part)))
		}
	}
}
