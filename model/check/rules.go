package check

import (
	"slices"

	"dtbmeta/internal/msg"
)

// Rule is the name of a rule. Names never change once they are released.
type Rule string

// definition is all that is said of a rule outside its function. Its title is the message "rule." and its name.
type definition struct {
	name Rule
	// severity is that of its findings, unless one sets another.
	severity Severity
	// items runs at every keystroke, and files when the view of the files changes. A finding of theirs that names
	// no rule is of this one. A rule with neither is found by the nearest function above it.
	items, files func(*run)
	// doubts is what its findings put in doubt, so that no fix which rests on that is safe.
	doubts measures
	// structural is set for a rule about an item's name, attributes or place.
	structural bool
	// library is set for a rule that one book alone cannot trip, and that package library applies.
	library bool
}

// rules is the one list of rules. Findings of equal severity and field come in its order.
var rules = []definition{
	{name: "profile-standard", severity: Error, items: checkProfile},

	{name: "field-missing", severity: Error, items: checkPresence},
	{name: "field-recommended", severity: Hint},
	{name: "field-repeated", severity: Error, structural: true},
	{name: "value-empty", severity: Warning},
	{name: "value-duplicate", severity: Warning},

	{name: "white-space", severity: Warning, items: checkValues},
	{name: "control-character", severity: Error},
	{name: "placeholder", severity: Warning},
	// These are the catalog.Faults.
	{name: "date-invalid", severity: Error},
	{name: "date-unlikely", severity: Warning},
	{name: "language-invalid", severity: Error},
	{name: "language-unusual", severity: Warning},
	{name: "integer-invalid", severity: Error},
	{name: "clock-invalid", severity: Error},
	{name: "value-not-allowed", severity: Error},
	{name: "pattern-mismatch", severity: Error},
	{name: "format-old", severity: Warning},
	{name: "set-info-invalid", severity: Error},
	{name: "isbn-invalid", severity: Warning},
	{name: "issn-invalid", severity: Error},
	{name: "doi-invalid", severity: Error},
	{name: "url-invalid", severity: Error},
	{name: "period-invalid", severity: Error},
	{name: "media-type-invalid", severity: Error},

	{name: "name-old", severity: Error, items: checkNames, structural: true},
	{name: "name-unknown", severity: Error, structural: true},
	{name: "attribute-not-allowed", severity: Error, structural: true},
	{name: "attribute-invalid", severity: Error, structural: true},

	{name: "uid-undefined", severity: Error, items: checkUID},
	{name: "uid-ambiguous", severity: Error},
	{name: "source-title-same", severity: Warning, items: checkSourceTitle},
	{name: "date-order", severity: Warning, items: checkDateOrder},
	{name: "date-event-missing", severity: Error, items: checkEvents, structural: true},

	{name: "part-lost", severity: Warning, items: checkLostParts},
	{name: "total-time-wrong", severity: Error, items: checkMeasured},
	{name: "count-wrong", severity: Error},
	{name: "size-wrong", severity: Warning},
	{name: "multimedia-type-wrong", severity: Error},
	{name: "multimedia-content-wrong", severity: Error},
	{name: "audio-format-wrong", severity: Warning, items: checkAudioFormat},

	{name: "copy-differs", severity: Warning, items: checkCopies},
	{name: "uid-differs", severity: Error},
	{name: "copy-missing", severity: Error, items: checkRequiredCopies},
	{name: "disc-differs", severity: Warning, items: checkDisc},
	{name: "language-text", severity: Warning, items: checkLanguage},

	{name: "set-info-wrong", severity: Error, items: checkSet},
	{name: "set-incomplete", severity: Warning},
	{name: "set-differs", severity: Warning},

	{name: "save-interrupted", severity: Error, files: checkInterrupted},
	{name: "file-missing", severity: Warning, files: checkLinks},
	{name: "file-outside", severity: Warning},
	{name: "file-case", severity: Warning},
	{name: "file-unreadable", severity: Error, doubts: media},

	{name: "audio-empty", severity: Error, files: checkEmptyAudio, doubts: times},
	{name: "audio-cut", severity: Error, files: checkAudio},
	{name: "audio-zeroed", severity: Error},
	{name: "audio-garbled", severity: Error},
	{name: "audio-misnamed", severity: Error},
	{name: "audio-short", severity: Error},
	{name: "album-differs", severity: Warning, items: checkAlbums},
	{name: "smil-unplayed", severity: Error, files: checkUnplayed, doubts: everything},
	{name: "file-unlisted", severity: Error, files: checkManifest, doubts: media},
	{name: "spine-invalid", severity: Error, files: checkSpine},
	{name: "media-type-wrong", severity: Error, files: checkMediaTypes},
	{name: "master-differs", severity: Warning, files: checkMaster},
	{name: "order-differs", severity: Warning, files: checkOrder, doubts: times},
	{name: "play-order-wrong", severity: Error, files: checkPlayOrder},
	{name: "link-broken", severity: Error, files: checkIDLinks},
	{name: "id-repeated", severity: Error, files: checkRepeatedIDs},
	{name: "title-heading-missing", severity: Error, files: checkTitleHeading},
	{name: "heading-skipped", severity: Error, files: checkLevels, doubts: counts},
	{name: "page-label-invalid", severity: Error, files: checkPageLabels},
	{name: "page-order", severity: Warning, files: checkPageOrder},

	{name: "link-spelling", severity: Warning, files: checkFileNames},
	{name: "file-name", severity: Hint},

	{name: "xml-malformed", severity: Error, files: checkForm},
	{name: "xml-start", severity: Error},
	{name: "xml-ampersand", severity: Error},

	{name: "encoding-declaration", severity: Error, items: checkMainEncoding, files: checkOtherEncodings},
	{name: "encoding-bytes", severity: Error, files: checkBytes},

	{name: "clip-invalid", severity: Error, files: checkClips},
	{name: "clip-empty", severity: Warning, files: checkEmptyClips, doubts: times},
	{name: "dur-wrong", severity: Warning, files: checkDurs, doubts: times},
	{name: "smil-time-wrong", severity: Error, files: checkSMILTimes},
	{name: "smil-elapsed-wrong", severity: Error},
	{name: "ncx-count-wrong", severity: Error, files: checkNCX},
	{name: "text-damaged", severity: Warning, files: checkSectionTitles}, // checkValues finds it in items

	{name: "checksum-wrong", severity: Warning, files: checkChecksums},
	{name: "checksum-file-missing", severity: Warning},
	{name: "checksum-list-faulty", severity: Warning},

	// These depend on the profile and the items, and not on the view alone.
	{name: "profile-attribute", severity: Error, items: checkDemandedAttributes, structural: true},
	{name: "profile-relation", severity: Error, items: checkRelations},
	{name: "profile-files", severity: Error, items: checkFileLimits},
	{name: "profile-audio", severity: Error, items: checkAudioLimits},

	{name: "uid-duplicate", severity: Warning, library: true},
	{name: "spelling-variant", severity: Warning, library: true},
	{name: "signoff-unreadable", severity: Warning, library: true},
	{name: "book-unreadable", severity: Error, library: true},
}

// Rules lists, by name, every rule that one book can trip.
func Rules() []Rule {
	var names []Rule
	for _, d := range rules {
		if !d.library {
			names = append(names, d.name)
		}
	}
	slices.Sort(names)
	return names
}

// definition returns the zero definition for a name that is no rule's.
func (r Rule) definition() definition {
	if i := slices.IndexFunc(rules, func(d definition) bool { return d.name == r }); i >= 0 {
		return rules[i]
	}
	return definition{}
}

// Title says in a few words, in the user's language, what the rule finds.
func (r Rule) Title() string { return msg.T("rule." + string(r)) }

// Severity returns the usual severity of the rule's findings, or 0 if there is no such rule.
func (r Rule) Severity() Severity { return r.definition().severity }

// Structural reports whether the rule is about an item's name, attributes or
// place, so that its finding stays the same one when the value changes.
func (r Rule) Structural() bool { return r.definition().structural }
