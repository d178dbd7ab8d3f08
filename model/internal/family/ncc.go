package family

// NCC is DAISY 2.02, with 2.0 and 2.01.
var NCC = &Family{
	Prefix:       "ncc:",
	OtherPrefix:  "prod:",
	DCElements:   false,
	MetaLanguage: false,
	OldNames:     true,

	MarksUID:     false,
	UIDMeta:      "dc:identifier",
	StrictCopies: false,

	WholeSeconds: true,

	Navigation: "Ncc",
	NCC:        true,
	Manifest:   false,
}
