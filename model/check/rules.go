package check

import (
	"slices"

	"dtbmeta/internal/msg"
	"dtbmeta/model/catalog"
)

// Rule is the name of a rule. Names never change once they are released.
type Rule string

// The rules, besides those that catalog.Fault names.
const (
	fieldMissing           Rule = "field-missing"
	fieldRecommended       Rule = "field-recommended"
	fieldRepeated          Rule = "field-repeated"
	valueEmpty             Rule = "value-empty"
	valueDuplicate         Rule = "value-duplicate"
	whiteSpace             Rule = "white-space"
	controlCharacter       Rule = "control-character"
	placeholder            Rule = "placeholder"
	textDamaged            Rule = "text-damaged"
	nameOld                Rule = "name-old"
	nameUnknown            Rule = "name-unknown"
	attributeNotAllowed    Rule = "attribute-not-allowed"
	uidUndefined           Rule = "uid-undefined"
	uidAmbiguous           Rule = "uid-ambiguous"
	sourceTitleSame        Rule = "source-title-same"
	dateOrder              Rule = "date-order"
	dateEventMissing       Rule = "date-event-missing"
	languageText           Rule = "language-text"
	profileStandard        Rule = "profile-standard"
	uidDiffers             Rule = "uid-differs"
	copyDiffers            Rule = "copy-differs"
	copyMissing            Rule = "copy-missing"
	totalTimeWrong         Rule = "total-time-wrong"
	smilTimeWrong          Rule = "smil-time-wrong"
	smilElapsedWrong       Rule = "smil-elapsed-wrong"
	clipInvalid            Rule = "clip-invalid"
	countWrong             Rule = "count-wrong"
	ncxCountWrong          Rule = "ncx-count-wrong"
	sizeWrong              Rule = "size-wrong"
	multimediaTypeWrong    Rule = "multimedia-type-wrong"
	multimediaContentWrong Rule = "multimedia-content-wrong"
	audioFormatWrong       Rule = "audio-format-wrong"
	setInfoWrong           Rule = "set-info-wrong"
	setIncomplete          Rule = "set-incomplete"
	setDiffers             Rule = "set-differs"
	fileMissing            Rule = "file-missing"
	fileCase               Rule = "file-case"
	fileOutside            Rule = "file-outside"
	fileUnreadable         Rule = "file-unreadable"
	xmlStart               Rule = "xml-start"
	xmlAmpersand           Rule = "xml-ampersand"
	xmlMalformed           Rule = "xml-malformed"
	encodingDeclaration    Rule = "encoding-declaration"
	encodingBytes          Rule = "encoding-bytes"
	saveInterrupted        Rule = "save-interrupted"
)

// Rules lists every rule, by name.
func Rules() []Rule {
	rules := []Rule{
		fieldMissing, fieldRecommended, fieldRepeated, valueEmpty, valueDuplicate, whiteSpace, controlCharacter,
		placeholder, textDamaged, nameOld, nameUnknown, attributeNotAllowed, uidUndefined, uidAmbiguous,
		sourceTitleSame, dateOrder, dateEventMissing, languageText, profileStandard, uidDiffers, copyDiffers,
		copyMissing, totalTimeWrong, smilTimeWrong, smilElapsedWrong, clipInvalid, countWrong, ncxCountWrong,
		sizeWrong, multimediaTypeWrong, multimediaContentWrong, audioFormatWrong, setInfoWrong, setIncomplete, setDiffers,
		fileMissing, fileCase, fileOutside, fileUnreadable, xmlStart, xmlAmpersand, xmlMalformed,
		encodingDeclaration, encodingBytes, saveInterrupted,
	}
	for _, fault := range []catalog.Fault{
		catalog.BadDate, catalog.UnlikelyDate, catalog.BadLanguage, catalog.OddLanguage, catalog.BadInteger,
		catalog.BadClock, catalog.NotInList, catalog.NotPattern, catalog.BadVolume, catalog.BadISBN,
		catalog.BadISSN, catalog.BadDOI, catalog.BadURL, catalog.BadPeriod, catalog.BadMediaType,
		catalog.BadAttribute, catalog.EarlierFormat,
	} {
		rules = append(rules, Rule(fault))
	}
	slices.Sort(rules)
	return rules
}

// Title says in a few words, in the user's language, what the rule finds.
func (r Rule) Title() string { return msg.T("rule." + string(r)) }

// Structural reports whether the rule is about an item's name, attributes or
// place, so that its finding stays the same one when the value changes.
func (r Rule) Structural() bool {
	return slices.Contains([]Rule{nameOld, nameUnknown, attributeNotAllowed, fieldRepeated, dateEventMissing, Rule(catalog.BadAttribute)}, r)
}
