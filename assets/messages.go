// Package assets holds the data that is embedded in the programs: the field
// catalogue, the built-in profiles, the messages, the icon and the sample books.
package assets

import "embed"

// Messages holds the text for users: a folder for each language, and in it a
// file for each part of the product.
//
//go:embed messages
var Messages embed.FS
