package assets

import "embed"

// Samples holds two small books to try the editor on, samples/daisy202 and
// samples/daisy3. Each has a few faults in its metadata, on purpose. Their audio is
// synthetic speech, made by scripts/sample-audio.sh.
//
//go:embed samples
var Samples embed.FS
