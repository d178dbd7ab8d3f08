// Package assets holds the data that is embedded in the programs: the field
// catalogue, the built-in profiles, the messages, the icon and the sample books.
package assets

import "embed"

// Messages holds the text for users: English in messages/en/*.toml, one file
// for each part of the product, and each translation in messages/LANGUAGE.toml.
//
//go:embed messages
var Messages embed.FS
