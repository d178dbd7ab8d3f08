package catalog

import (
	"regexp"
	"slices"

	"dtbmeta/internal/msg"
	"dtbmeta/model/internal/gate"
	"dtbmeta/model/internal/private"
)

// Key names a field across standards, languages and releases.
type Key string

// The keys of the fields that rules refer to.
const (
	Title             Key = "title"
	Creator           Key = "creator"
	Identifier        Key = "identifier"
	Publisher         Key = "publisher"
	Date              Key = "date"
	Language          Key = "language"
	Source            Key = "source"
	SourceTitle       Key = "sourceTitle"
	SourceDate        Key = "sourceDate"
	Narrator          Key = "narrator"
	ProducedDate      Key = "producedDate"
	Revision          Key = "revision"
	RevisionDate      Key = "revisionDate"
	Format            Key = "format"
	MultimediaType    Key = "multimediaType"
	MultimediaContent Key = "multimediaContent"
	AudioFormat       Key = "audioFormat"
	TotalTime         Key = "totalTime"
	Charset           Key = "charset"
	TocItems          Key = "tocItems"
	Depth             Key = "depth"
	PageFront         Key = "pageFront"
	PageNormal        Key = "pageNormal"
	PageSpecial       Key = "pageSpecial"
	MaxPageNormal     Key = "maxPageNormal"
	Sidebars          Key = "sidebars"
	ProdNotes         Key = "prodNotes"
	Footnotes         Key = "footnotes"
	SetInfo           Key = "setInfo"
	Files             Key = "files"
	Generator         Key = "generator"
	KByteSize         Key = "kByteSize"
)

// Kind is the kind of value that a field holds. It decides the field's editor and its value rule.
type Kind string

// The kinds of value.
const (
	KindText       Kind = "text"
	KindParagraph  Kind = "paragraph" // text that may have several lines
	KindDate       Kind = "date"
	KindLanguage   Kind = "language"
	KindInteger    Kind = "integer"
	KindClock      Kind = "clock"
	KindChoice     Kind = "choice"  // one of Values
	KindChoices    Kind = "choices" // several of Values, joined by commas
	KindIdentifier Kind = "identifier"
	KindSource     Kind = "source" // text that is checked as an ISBN if it looks like one
	KindVolume     Kind = "volume" // "2 of 3"
	KindCharset    Kind = "charset"
	KindISBN       Kind = "isbn"
	KindISSN       Kind = "issn"
	KindDOI        Kind = "doi"
	KindURL        Kind = "url"
	KindPeriod     Kind = "period" // an ISO 8601 date or interval
	KindMediaType  Kind = "mediatype"
)

// Stamp is what a save writes into a field by itself.
type Stamp string

// The stamps. The first two are written only while the field is empty.
const (
	CreatedBy  Stamp = "created-by"
	CreatedOn  Stamp = "created-on"
	ModifiedBy Stamp = "modified-by"
	ModifiedOn Stamp = "modified-on"
)

// Field is a field as one standard and one profile have it. Fields are shared: do not change them.
type Field struct {
	Key Key
	// Name is the name of the field's items in this standard, such as "dc:Title".
	Name string
	// Element is set when the items are Dublin Core elements and not metas.
	Element    bool
	Section    Section
	Kind       Kind
	Obligation Obligation
	Repeats    bool
	Example    string
	// Attrs lists the attributes that a user may give an item.
	Attrs []Attr

	// Values, if there are any, are the only values allowed.
	Values []string
	// fixed is set when a profile allows just one value, which is then Values[0].
	fixed bool
	// Default is offered when the field is empty.
	Default string
	// Event, if set, is the event attribute that one of the field's full dates must have.
	Event string
	// Hidden fields stay out of the form and the sheets.
	Hidden bool
	// Added is set for a field that a profile brought.
	Added bool
	Stamp Stamp

	// DC is the element of simple Dublin Core that the field reduces to, if any.
	DC string
	// Qualified and Scheme place the field in a profile's qualified Dublin Core record.
	Qualified, Scheme string

	label, help     wording
	condition       string
	older, mistaken []string
	aliases         []string // the field's names in the other standards
	anyCase         bool
	bibliographic   bool // languages are shown as ISO 639-2/B
	pattern         *regexp.Regexp
	patternMessage  string
	demandedAttributes
}

// demandedAttributes are those that the profile asks of a field's values, for package check.
type demandedAttributes = private.Part[[]gate.Attribute]

// wording is English text from data, with the id of its translations if it can have any.
type wording struct{ id, english string }

func (w wording) String() string { return msg.Or(w.id, w.english) }

// Label returns the field's name for people, in the user's language.
func (f *Field) Label() string { return f.label.String() }

// Help says what belongs in the field, in the user's language.
func (f *Field) Help() string { return f.help.String() }

// Marker returns the obligation in words: "Mandatory", or "Mandatory if known".
func (f *Field) Marker() string {
	if f.Obligation == Conditional {
		return msg.T("condition." + f.condition)
	}
	return msg.T("obligation." + f.Obligation.String())
}

// IfKnown reports whether the field is mandatory unless nobody knows its value, so that its absence is a warning.
func (f *Field) IfKnown() bool { return f.Obligation == Conditional && f.condition == ifKnown }

const ifKnown = "known"

// mayHave counts the id of an element, which no user gives but a profile may ask for.
func (f *Field) mayHave(attr string) bool {
	return slices.Contains(f.Attrs, Attr(attr)) || attr == "id" && f.Element
}

// Show returns a stored value as the profile has it shown and exported.
// Accept turns that form back into the stored one.
func (f *Field) Show(value string) string {
	if !f.bibliographic {
		return value
	}
	if code, ok := Bibliographic(value); ok {
		return code
	}
	return value
}

// Translatable returns the English of every built-in label and help text by its message id.
func Translatable() map[string]string {
	texts := map[string]string{}
	for _, p := range BuiltIn() {
		for _, standard := range Standards() {
			for _, f := range p.For(standard).Fields {
				for _, w := range []wording{f.label, f.help} {
					if w.id != "" {
						texts[w.id] = w.english
					}
				}
			}
		}
	}
	return texts
}
