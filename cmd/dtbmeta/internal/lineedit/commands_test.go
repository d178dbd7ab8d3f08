package lineedit

import (
	"strings"
	"testing"

	"dtbmeta/cmd/dtbmeta/internal/terminal"
)

// The conversations themselves are tested by the command's scripts.
func TestEveryCommandHasHelpAndNamesOfItsOwn(t *testing.T) {
	for _, c := range commands() {
		var said strings.Builder
		e := &Editor{Out: terminal.NewPrinter(&said)}
		if err := e.help(c.name); err != nil || strings.Contains(said.String(), "command."+c.name) {
			t.Errorf("help %s: %v\n%s", c.name, err, &said)
		}
		for _, word := range strings.Fields(c.name + " " + c.short) {
			if found, _ := commandNamed(strings.ToUpper(word)); found.name != c.name {
				t.Errorf("%s runs %q, want %s", word, found.name, c.name)
			}
		}
	}
}
