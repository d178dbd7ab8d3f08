package onix

import (
	"regexp"
	"slices"
	"strings"

	"github.com/beevik/etree"
	"golang.org/x/net/html"
	"golang.org/x/text/unicode/norm"

	"dtbmeta/model/internal/xmlrecord"
)

// shortTags gives the reference names of the short tags that are read. A composite's short tag is its name in lower case.
var shortTags = map[string]string{
	"a002": "NotificationType", "m186": "DefaultLanguageOfText", "b004": "ISBN", "b005": "EAN13", "b221": "ProductIDType", "b244": "IDValue",
	"b333": "ProductFormDetail", "b202": "TitleType", "x409": "TitleElementLevel", "b203": "TitleText", "b028": "DistinctiveTitle",
	"b030": "TitlePrefix", "b031": "TitleWithoutPrefix", "b029": "Subtitle", "x410": "PartNumber", "b034": "SequenceNumber", "b035": "ContributorRole",
	"b036": "PersonName", "b037": "PersonNameInverted", "b039": "NamesBeforeKey", "b247": "PrefixToKey", "b040": "KeyNames", "b041": "NamesAfterKey",
	"b248": "SuffixToKey", "b047": "CorporateName", "b253": "LanguageRole", "b252": "LanguageCode", "b059": "LanguageOfText",
	"b067": "SubjectSchemeIdentifier", "b070": "SubjectHeadingText", "b057": "EditionNumber", "b058": "EditionStatement",
	"x426": "TextType", "d102": "TextTypeCode", "d104": "Text", "d100": "Annotation", "d101": "MainDescription",
	"b291": "PublishingRole", "b081": "PublisherName", "b079": "ImprintName", "x448": "PublishingDateRole", "b306": "Date", "j260": "DateFormat",
	"b003": "PublicationDate", "b087": "CopyrightYear", "x455": "ProductRelationCode", "h208": "RelationCode",
}

// element is asked for its children by their reference names. One that is missing has none.
type element struct{ *etree.Element }

func (e element) is(name string) bool {
	return strings.EqualFold(e.Tag, name) || shortTags[e.Tag] == name
}

func (e element) all(names ...string) []element {
	var found []element
	if e.Element == nil {
		return nil
	}
	for _, token := range e.Child {
		if child, ok := token.(*etree.Element); ok && slices.ContainsFunc(names, element{child}.is) {
			found = append(found, element{child})
		}
	}
	return found
}

func (e element) child(name string) element {
	if found := e.all(name); found != nil {
		return found[0]
	}
	return element{}
}

// coded returns the first of some composites whose child has the first of the codes that any has.
func coded(composites []element, child string, codes ...string) element {
	for _, code := range codes {
		for _, c := range composites {
			if c.text(child) == code {
				return c
			}
		}
	}
	return element{}
}

func (e element) text(name string) string { return e.child(name).plain() }

func (e element) texts(name string) []string {
	var texts []string
	for _, child := range e.all(name) {
		texts = append(texts, child.plain())
	}
	return texts
}

// escapedHTML is found in texts whatever their textformat says.
var escapedHTML = regexp.MustCompile(`(?i)</[a-z]\w*>|<(?:br|p|li)\b[^<>]*>|&(?:[a-z]{2,8}|#\d+|#x[0-9a-f]+);`)

// plain returns the element's text on one line, without markup.
func (e element) plain() string {
	if e.Element == nil {
		return ""
	}
	text := xmlrecord.Text(e.Element)
	if strings.ContainsAny(text, "<&") && escapedHTML.MatchString(text) {
		text = withoutHTML(text)
	}
	return norm.NFC.String(strings.Join(strings.Fields(text), " "))
}

func withoutHTML(markup string) string {
	var text strings.Builder
	for z, hidden := html.NewTokenizer(strings.NewReader(markup)), false; ; {
		switch kind := z.Next(); kind {
		case html.ErrorToken:
			return text.String()
		case html.TextToken:
			if !hidden {
				text.Write(z.Text())
			}
		default:
			name, _ := z.TagName()
			if hidden = kind == html.StartTagToken && (string(name) == "style" || string(name) == "script"); xmlrecord.IsBlock(string(name)) {
				text.WriteByte(' ')
			}
		}
	}
}
