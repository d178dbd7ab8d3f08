package family

// Package is Z39.86-2002 and -2005, and NIMAS.
var Package = &Family{
	Prefix:       "dtb:",
	OtherPrefix:  "",
	DCElements:   true,
	MetaLanguage: true,
	OldNames:     false,

	MarksUID:     true,
	UIDMeta:      "dtb:uid",
	StrictCopies: true,

	WholeSeconds: false,

	Navigation: "NCX",
	NCC:        false,
	Manifest:   true,
}
