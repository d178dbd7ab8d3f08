package booktest

import (
	"crypto/md5"
	"crypto/sha256"
	"fmt"
	"maps"
	"slices"
	"strings"
)

// Sums writes a list of the checksums of all the other files, as sha256sum does if its name says so, or else md5sum.
func (b *Book) Sums(list string) *Book {
	var text strings.Builder
	for _, name := range slices.Sorted(maps.Keys(b.Files)) {
		switch content := []byte(b.Files[name]); {
		case name == list:
		case strings.Contains(strings.ToLower(list), "sha256"):
			fmt.Fprintf(&text, "%x  %s\n", sha256.Sum256(content), name)
		default:
			fmt.Fprintf(&text, "%x  %s\n", md5.Sum(content), name)
		}
	}
	return b.Put(list, text.String())
}
