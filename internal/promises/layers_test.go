package promises

import (
	"slices"
	"strings"
	"testing"

	"golang.org/x/tools/go/packages"
)

const fyne = "fyne.io"

// layer says what the packages in and under a folder may import, besides each other and the ground.
// Of outside libraries, only Fyne is restricted.
type layer struct {
	folder string
	may    []string
}

// ground is what every package may import. The kit and the test helpers are not part of it.
var (
	ground    = []string{"dtbmeta/assets", "dtbmeta/internal"}
	offGround = []string{"dtbmeta/internal/kit", "dtbmeta/internal/booktest"}
)

// The first layer that holds a package applies. docs/architecture.md says the same in words.
var layers = []layer{
	{"cmd/dtbmeta-gui", []string{fyne, "internal/kit", "ui", "model"}},
	{"cmd/dtbmeta", []string{"model"}},
	{"ui/internal/screen", window()},
	{"ui/internal/ask", window("ui/internal/screen")},
	{"ui/internal/shelf", window("ui/internal/screen", "ui/internal/ask", "ui/internal/bulk")},
	{"ui/internal/bulk", window("ui/internal/screen", "ui/internal/ask")},
	{"ui/internal/editor", window("ui/internal/screen", "ui/internal/ask")},
	{"ui", window()},
	{"forms", []string{fyne, "internal/kit", "model"}},
	{"model/library", []string{"model/internal", "model/catalog", "model/book", "model/check", "model/draft", "model/exchange"}},
	{"model/exchange", []string{"model/internal", "model/catalog", "model/book", "model/check", "model/draft"}},
	{"model/draft", []string{"model/internal", "model/catalog", "model/book", "model/check"}},
	{"model/check", []string{"model/internal", "model/catalog", "model/book"}},
	{"model/book", []string{"model/internal", "model/catalog"}},
	{"model/catalog", []string{"model/internal"}},
	{"model", []string{"model"}},
	{"internal/booktest", []string{"model"}},
	{"internal/kit", []string{fyne, "internal/kit"}},
	{"internal", nil},
}

// window returns what any part of the window may import, and more.
func window(more ...string) []string { return append(more, fyne, "internal/kit", "forms", "model") }

func within(path string, folders ...string) bool {
	return slices.ContainsFunc(folders, func(folder string) bool {
		return strings.HasPrefix(path+"/", folder+"/") || strings.HasPrefix(path+"/", module+"/"+folder+"/")
	})
}

func allowed(from, to string) bool {
	if !within(to, module, fyne) || to == module || within(to, ground...) && !within(to, offGround...) {
		return true
	}
	if strings.HasSuffix(from, "test") && within(to, "internal/booktest") {
		return true
	}
	at := slices.IndexFunc(layers, func(l layer) bool { return within(from, l.folder) })
	return at >= 0 && (within(to, layers[at].folder) && !within(to, offGround...) || within(to, layers[at].may...))
}

func TestImportsKeepToTheLayers(t *testing.T) {
	for _, system := range []string{"linux", "windows", "darwin"} {
		for _, p := range load(t, "../..", packages.NeedImports, "GOOS="+system, "CGO_ENABLED=1") {
			for to := range p.Imports {
				if !allowed(p.PkgPath, to) {
					t.Errorf("%s: %s may not import %s", system, p.PkgPath, to)
				}
			}
		}
	}
}

func TestLayersRefuseWhatTheyShould(t *testing.T) {
	for _, wrong := range [][2]string{
		{"dtbmeta/internal/msg", "dtbmeta/model/catalog"},
		{"dtbmeta/internal/msg", "dtbmeta/internal/kit"},
		{"dtbmeta/internal/kit", "dtbmeta/model/draft"},
		{"dtbmeta/model/book", "dtbmeta/model/check"},
		{"dtbmeta/model/book", "dtbmeta/internal/booktest"},
		{"dtbmeta/model/library", "fyne.io/fyne/v2"},
		{"dtbmeta/cmd/dtbmeta", "dtbmeta/internal/kit"},
		{"dtbmeta/forms", "dtbmeta/ui"},
		{"dtbmeta/ui/internal/editor", "dtbmeta/ui/internal/shelf"},
		{"dtbmeta/ui/internal/shelf", "dtbmeta/ui"},
	} {
		if allowed(wrong[0], wrong[1]) {
			t.Errorf("%s may import %s", wrong[0], wrong[1])
		}
	}
}
