package xmlrecord

import (
	"slices"
	"strings"

	"github.com/beevik/etree"
)

// blocks are the elements of HTML that part words, though no space stands beside them.
var blocks = strings.Fields("p div br li ul ol dl dt dd h1 h2 h3 h4 h5 h6 blockquote table tr td th pre hr section address")

// IsBlock reports whether an element of HTML parts the words on either side of its tags.
func IsBlock(tag string) bool { return slices.Contains(blocks, strings.ToLower(tag)) }

// Text returns an element's text with that of the elements inside, at any depth. It is empty for nil.
func Text(e *etree.Element) string {
	var text strings.Builder
	parted := false
	var gather func(*etree.Element)
	gather = func(e *etree.Element) {
		for _, child := range e.Child {
			switch c := child.(type) {
			case *etree.Element:
				parted = parted || IsBlock(c.Tag)
				gather(c)
				parted = parted || IsBlock(c.Tag)
			case *etree.CharData:
				if parted && c.Data != "" && text.Len() > 0 && c.Data[0] > ' ' && text.String()[text.Len()-1] > ' ' {
					text.WriteByte(' ')
				}
				text.WriteString(c.Data)
				parted = false
			}
		}
	}
	gather(e.NotNil())
	return text.String()
}

// Attr returns the trimmed value of an attribute, with or without a prefix.
func Attr(e *etree.Element, name string) string {
	return strings.TrimSpace(e.SelectAttrValue(name, ""))
}
