package marc

import (
	"encoding/xml"
	"errors"
	"io"
	"regexp"
	"strconv"
	"strings"

	"dtbmeta/internal/msg"
)

var (
	fieldTag  = regexp.MustCompile(`(?:<|&lt;)(?:[\w.-]+:)?(?:leader|controlfield|datafield)(?:[\s>]|&gt;)`)
	recordTag = regexp.MustCompile(`<(?:[\w.-]+:)?record[\s>]`)
)

// IsXML reports whether decoded XML holds MARC records.
func IsXML(text string) bool {
	return (strings.Contains(text, "leader") || strings.Contains(text, "field")) && fieldTag.MatchString(text)
}

// ReadXML reads every record in decoded XML, whatever its prefix and whatever
// wraps it. After a fault in the markup it carries on at the next record.
func ReadXML(text string) []Entry {
	var r xmlReader
	r.read(text, true)
	return r.entries
}

type xmlReader struct {
	entries []Entry
	record  Record
	started bool // a wrapper's own <record> has no leader or fields, and never starts one
	inField bool
	broken  bool
	code    string
	text    strings.Builder
}

func (r *xmlReader) read(text string, outermost bool) {
	for line := 1; text != ""; {
		stopped, err := r.scan(text, outermost)
		if err == nil {
			break
		}
		stopped = max(stopped, 1)
		r.finish(msg.New("marc.badXML", "line", strconv.Itoa(line+strings.Count(text[:stopped], "\n"))))
		next := recordTag.FindStringIndex(text[stopped:])
		if next == nil {
			break
		}
		line += strings.Count(text[:stopped+next[0]], "\n")
		text = text[stopped+next[0]:]
	}
	if r.started {
		r.finish(msg.New("marc.damaged"))
	}
}

func (r *xmlReader) scan(text string, outermost bool) (stopped int, err error) {
	d := xml.NewDecoder(strings.NewReader(text))
	d.Strict, d.Entity = false, xml.HTMLEntity
	d.CharsetReader = func(_ string, decoded io.Reader) (io.Reader, error) { return decoded, nil }
	for {
		token, err := d.RawToken()
		if errors.Is(err, io.EOF) {
			return len(text), nil
		} else if err != nil {
			return int(d.InputOffset()), err
		}
		switch t := token.(type) {
		case xml.StartElement:
			r.open(t)
		case xml.CharData:
			r.text.Write(t)
		case xml.EndElement:
			// SRU can pack a record as escaped text.
			if packed := r.text.String(); t.Name.Local == "recordData" && outermost && IsXML(packed) {
				r.read(packed, false)
			}
			r.close(t.Name.Local)
		}
	}
}

func attribute(e xml.StartElement, name string) string {
	for _, a := range e.Attr {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}

func (r *xmlReader) open(e xml.StartElement) {
	switch e.Name.Local {
	case "record":
		if r.started {
			r.finish(msg.New("marc.damaged"))
		}
	case "leader":
		r.started = true
	case "controlfield", "datafield":
		f := Field{Tag: strings.TrimSpace(attribute(e, "tag"))}
		if !isControl(f.Tag) {
			f.Ind1, f.Ind2 = indicator(attribute(e, "ind1")), indicator(attribute(e, "ind2"))
		}
		r.broken = r.broken || r.inField || !isTag(f.Tag)
		r.started, r.inField = true, true
		r.record.Fields = append(r.record.Fields, f)
	case "subfield":
		r.broken = r.broken || r.code != ""
		r.code = strings.TrimSpace(attribute(e, "code"))
	default:
		if r.code != "" {
			return // stray markup inside a value keeps its text
		}
	}
	r.text.Reset()
}

func (r *xmlReader) close(name string) {
	last := len(r.record.Fields) - 1
	switch {
	case name == "leader":
		r.record.Leader = clean(strings.Trim(r.text.String(), "\r\n\t"))
	case name == "controlfield" && r.inField:
		r.record.Fields[last].Value, r.inField = clean(r.text.String()), false
	case name == "datafield":
		r.broken = r.broken || r.code != ""
		r.inField = false
	case name == "subfield" && r.inField && r.code != "":
		f := &r.record.Fields[last]
		f.Subfields = append(f.Subfields, Subfield{r.code[0], clean(r.text.String())})
		r.code = ""
	case name == "record" && r.started && (r.broken || r.inField):
		r.finish(msg.New("marc.damaged"))
	case name == "record" && r.started:
		r.finish(msg.Text{})
	case r.code != "":
		return
	}
	r.text.Reset()
}

func (r *xmlReader) finish(fault msg.Text) {
	entry := Entry{Fault: fault}
	if fault.IsZero() {
		entry = vet(r.record)
	}
	*r = xmlReader{entries: append(r.entries, entry)}
}
