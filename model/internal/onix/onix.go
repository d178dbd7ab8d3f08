// Package onix reads the products of an ONIX for Books message, release 2.1 or 3, in reference or short tags.
package onix

import (
	"io"
	"iter"
	"strings"

	"github.com/beevik/etree"
	"golang.org/x/text/encoding/charmap"

	"dtbmeta/internal/msg"
	"dtbmeta/model/internal/xmlrecord"
)

// Product is what a message says of one edition, or why that could not be read.
type Product struct {
	Title        string
	Contributors []Contributor
	Languages    []string // ISO 639-2/B
	Subjects     []string
	Description  string
	Edition      string
	Publisher    string
	Date         string // ISO 8601
	Copyright    string
	// Numbers may be its ISBN, and PrintNumbers that of the edition that it was made from.
	Numbers, PrintNumbers []string
	Daisy                 bool

	Fault msg.Text
	// Offset and DefaultLanguage let Read start again at this product.
	Offset          int64
	DefaultLanguage string
}

// Contributor is a person or a body, with codes such as A01.
type Contributor struct {
	Name  string
	Roles []string
}

// IsRoot reports whether a document with this root element is ONIX.
func IsRoot(local string) bool {
	return strings.EqualFold(local, "ONIXMessage") || strings.EqualFold(local, "Product")
}

// Feeds come with bare ampersands and unclosed HTML, and one bad product should not stop the rest.
var layout = xmlrecord.Layout{Lenient: true, Find: func(e *etree.Element) *etree.Element {
	if strings.EqualFold(e.Tag, "Product") || strings.EqualFold(e.Tag, "Header") {
		return e
	}
	return nil
}}

// Read yields the products of a message in a code page, or in UTF-8 if that is nil.
// The language is that of products that name none, unless the message's header gives one.
func Read(r io.Reader, page *charmap.Charmap, language string) iter.Seq[Product] {
	return func(yield func(Product) bool) {
		for record := range layout.Read(r, page) {
			var p Product
			switch e := (element{record.Element}); {
			case record.Fault != 0:
				p.Fault = record.Cause()
			case e.is("Header"):
				language = e.text("DefaultLanguageOfText")
				continue
			default:
				p = productOf(e, language)
			}
			if p.Offset, p.DefaultLanguage = record.Offset, language; !yield(p) {
				return
			}
		}
	}
}
