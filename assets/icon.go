package assets

import _ "embed" // for the directive below

// Icon is the program's icon as a PNG, 256 pixels square, drawn from icon.svg.
//
//go:embed icon.png
var Icon []byte
