// Package dtbmeta gives the product's version, whose one source is FyneApp.toml.
package dtbmeta

import (
	_ "embed" // for the directive below

	"github.com/BurntSushi/toml"
)

//go:embed FyneApp.toml
var manifest string

// Version returns the version of both programs, such as 1.0.0.
func Version() string {
	var app struct{ Details struct{ Version string } }
	_, _ = toml.Decode(manifest, &app) // the file is embedded, and a test reads it
	return app.Details.Version
}
