package main

import (
	"strings"
	"testing"

	"github.com/spf13/cobra"

	"dtbmeta/cmd/dtbmeta/internal/terminal"
)

func talkingTo(input string) (*app, *strings.Builder) {
	var said strings.Builder
	return &app{in: terminal.NewReader(strings.NewReader(input)), out: terminal.NewPrinter(&said), log: terminal.NewPrinter(&said)}, &said
}

func TestPanicIsAMessage(t *testing.T) {
	a, said := talkingTo("")
	a.fail(guarded(func() error { panic("out of range") }))
	if a.status != cannotRun || !strings.Contains(said.String(), "a fault of its own and stopped (out of range)") {
		t.Errorf("status %d: %s", a.status, said)
	}
}

func TestStartFromExplorerExplainsAndWaits(t *testing.T) {
	isolate(t)
	for _, c := range []struct {
		args        []string
		input, want string
	}{
		{nil, "\n", "start dtbmeta-gui"},
		{nil, "\"testdata/books/two\"\nquit\n", "Title: Tide Tables"},
		{[]string{"testdata/books/two"}, "quit\n", "Title: Tide Tables"},
		{[]string{"check", "nowhere"}, "", "Press Enter to close."},
	} {
		a, said := talkingTo(c.input)
		if err := a.welcome(c.args); err != nil || !strings.Contains(said.String(), c.want) {
			t.Errorf("%v: %v, want %q in:\n%s", c.args, err, c.want, said)
		}
	}
}

// The ids of a verb's help are put together, so the catalogue's own test cannot miss them.
func TestEveryVerbHasHelp(t *testing.T) {
	a, _ := talkingTo("")
	var visit func(*cobra.Command)
	visit = func(c *cobra.Command) {
		if help := c.Short + strings.Join(helpLines(c), "\n"); strings.Contains(help, "verb."+idOf(c)+".") {
			t.Errorf("%s lacks help:\n%s", c.CommandPath(), help)
		}
		for _, below := range c.Commands() {
			visit(below)
		}
	}
	visit(a.rootCommand())
}

func TestValueThatIsNotUTF8IsRefused(t *testing.T) {
	a, _ := talkingTo("")
	err := a.execute([]string{"set", "testdata/books/two", "--dry-run", "rights=Caf\xe9"})
	if err == nil || !strings.Contains(err.Error(), "not in UTF-8") {
		t.Errorf("got %v", err)
	}
}
