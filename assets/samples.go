package assets

import "embed"

// Samples holds two small books to try the editor on, samples/daisy202 and
// samples/daisy3. Each has a few faults in its metadata, on purpose.
//
//go:embed samples
var Samples embed.FS
