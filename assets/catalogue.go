package assets

import "embed"

// Catalogue is the field catalogue: one TOML entry for each field of the standards.
//
//go:embed catalogue.toml
var Catalogue string

// Profiles holds the built-in profiles, as profiles/NAME.toml.
//
//go:embed profiles
var Profiles embed.FS
