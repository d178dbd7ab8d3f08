package terminal

import (
	"os"
	"slices"
	"testing"

	"golang.org/x/sys/windows"
)

func TestAQuotedFolderMayEndInABackslash(t *testing.T) {
	t.Chdir(t.TempDir())
	if err := os.Mkdir("My book", 0o755); err != nil {
		t.Fatal(err)
	}
	for line, want := range map[string][]string{
		`x ".\My book\" "title=A B"`: {"x", `.\My book\`, "title=A B"},
		`x "My book\" "My book\"`:    {"x", `My book\`, `My book\`},
		`x "My book\\" y`:            {"x", `My book\`, "y"},
		`x "title=A 12\" disc"`:      {"x", `title=A 12" disc`},
	} {
		if got, err := windows.DecomposeCommandLine(closeFolders(line)); err != nil || !slices.Equal(got, want) {
			t.Errorf("%s: got %q, %v", line, got, err)
		}
	}
}
