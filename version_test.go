package dtbmeta

import (
	"regexp"
	"strings"
	"testing"
)

// The packaging scripts find the version by its line, and Windows wants three numbers.
func TestVersionIsThreeNumbersOnALineOfItsOwn(t *testing.T) {
	version := Version()
	if !regexp.MustCompile(`^\d+\.\d+\.\d+$`).MatchString(version) || !strings.Contains(manifest, "\nVersion = \""+version+"\"") {
		t.Errorf("version is %q", version)
	}
}
