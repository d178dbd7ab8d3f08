package exchange

import (
	"encoding/xml"
	"errors"
	"io"
	"strconv"
	"strings"

	"dtbmeta/internal/msg"
	"dtbmeta/model/book"
	"dtbmeta/model/catalog"
	"dtbmeta/model/internal/markup"
)

// node is an element of a record in XML.
type node struct {
	name     xml.Name
	attrs    []xml.Attr
	text     string // with that of the elements inside
	children []*node
}

func (f *File) readXML(text string, profile *catalog.Profile) error {
	switch strings.ToLower(rootName(text)) {
	case "html", "package":
		return f.readBook(profile)
	case "workbook":
		return msg.Err("sheet.xls", "file", f.Path)
	}
	d := xml.NewDecoder(strings.NewReader(text))
	d.Entity = xml.HTMLEntity
	d.CharsetReader = func(_ string, decoded io.Reader) (io.Reader, error) { return decoded, nil }
	document := &node{}
	if err := document.read(d, 0); err != nil {
		line, _ := d.InputPos()
		return msg.Wrap(err, "exchange.badXML", "file", f.Path, "line", strconv.Itoa(line))
	}
	if len(document.children) == 1 && document.children[0].name.Local == ntlRoot {
		return f.readNTL(document.children[0], profile)
	}
	if f.readDC(document); len(f.Records) == 0 {
		return msg.Err("exchange.unknownFormat", "file", f.Path)
	}
	return nil
}

func rootName(text string) string {
	for s := markup.NewScanner([]byte(text[:min(len(text), 64<<10)]), 0); s.Next(); {
		if s.Kind == markup.StartTag {
			return string(s.Local())
		}
	}
	return ""
}

func (n *node) read(d *xml.Decoder, depth int) error {
	if depth > markup.MaxDepth {
		return errors.ErrUnsupported
	}
	var text strings.Builder
	defer func() { n.text = text.String() }()
	for {
		token, err := d.Token()
		if errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return err
		}
		switch t := token.(type) {
		case xml.StartElement:
			child := &node{name: t.Name, attrs: t.Attr}
			if err := child.read(d, depth+1); err != nil {
				return err
			}
			n.children = append(n.children, child)
			// Only markup inside a value counts, or every wrapper would hold a copy of the file.
			if len(child.children) == 0 {
				text.WriteString(child.text)
			}
		case xml.CharData:
			text.Write(t)
		case xml.EndElement:
			return nil
		}
	}
}

func (n *node) attr(local string) string {
	for _, a := range n.attrs {
		if a.Name.Local == local {
			return strings.TrimSpace(a.Value)
		}
	}
	return ""
}

func (n *node) unplaced() msg.Text {
	return msg.New("exchange.unplaced", "name", n.name.Local, "value", brief(n.text))
}

// element writes an element of text on a line of its own.
func element(out *strings.Builder, indent, name, text string, attrs []book.Attribute) {
	out.WriteString(indent + "<" + name)
	for _, a := range attrs {
		if a.Value != "" {
			out.WriteString(" " + string(a.Name) + `="` + markup.EscapeAttr(catalog.OneLine(a.Value), '"') + `"`)
		}
	}
	out.WriteString(">" + markup.EscapeText(text, "\n") + "</" + name + ">\n")
}

// attribute returns a list of one attribute, or none if the value is empty.
func attribute(name catalog.Attr, value string) []book.Attribute {
	if value == "" {
		return nil
	}
	return []book.Attribute{{Name: name, Value: value}}
}
