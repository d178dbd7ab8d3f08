package assets

import _ "embed" // for the directive below

// LibraryCatalogues lists the public catalogues that books can be looked up in.
//
//go:embed library_catalogues.toml
var LibraryCatalogues string
