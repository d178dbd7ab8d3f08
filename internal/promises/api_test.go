package promises

import (
	"bytes"
	"flag"
	"go/token"
	"go/types"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"golang.org/x/exp/apidiff"
	"golang.org/x/tools/go/gcexportdata"
	"golang.org/x/tools/go/packages"

	"dtbmeta"
	"dtbmeta/model/check"
	"dtbmeta/model/library"
)

const module = "dtbmeta"

var release = flag.String("release", "", "describe the API of the checkout in this `folder` as that of the present version")

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func load(t *testing.T, dir string, mode packages.LoadMode, env ...string) []*packages.Package {
	t.Helper()
	config := &packages.Config{Dir: dir, Mode: packages.NeedName | mode, Env: append(os.Environ(), env...)}
	loaded, err := packages.Load(config, "./...")
	must(t, err)
	if len(loaded) == 0 || packages.PrintErrors(loaded) > 0 {
		t.Fatal("the packages do not load")
	}
	return loaded
}

func isPublic(p *types.Package) bool {
	parts := strings.Split(p.Path(), "/")
	return parts[0] == module && p.Name() != "main" && !slices.Contains(parts, "internal")
}

func publicAPI(t *testing.T, dir string) []*types.Package {
	t.Helper()
	var public []*types.Package
	for _, p := range load(t, dir, packages.NeedTypes) {
		if isPublic(p.Types) {
			public = append(public, p.Types)
		}
	}
	return public
}

// releases returns a folder for each release. It holds the names of the rules, and for each public
// package the compiler's description of it, named as in dtbmeta.model.book.api.
func releases(t *testing.T) []string {
	t.Helper()
	folders, _ := filepath.Glob("testdata/*")
	if len(folders) == 0 {
		t.Fatal("no release is described")
	}
	return folders
}

func describe(t *testing.T, checkout, folder string) {
	t.Helper()
	must(t, os.MkdirAll(folder, 0o755))
	for _, p := range publicAPI(t, checkout) {
		var described bytes.Buffer
		// An empty file set leaves out the paths of the source files.
		must(t, gcexportdata.Write(&described, token.NewFileSet(), p))
		must(t, os.WriteFile(filepath.Join(folder, strings.ReplaceAll(p.Path(), "/", ".")+".api"), described.Bytes(), 0o644))
	}
	var names []byte
	for _, rule := range rules() {
		names = append(names, rule+"\n"...)
	}
	must(t, os.WriteFile(filepath.Join(folder, "rules.txt"), names, 0o644))
}

func describedAPI(t *testing.T, folder string) []*types.Package {
	t.Helper()
	files, _ := filepath.Glob(filepath.Join(folder, "*.api"))
	if len(files) == 0 {
		t.Fatalf("%s describes no package", folder)
	}
	var public []*types.Package
	seen := map[string]*types.Package{}
	for _, file := range files {
		data, err := os.ReadFile(file)
		must(t, err)
		path := strings.ReplaceAll(strings.TrimSuffix(filepath.Base(file), ".api"), ".", "/")
		p, err := gcexportdata.Read(bytes.NewReader(data), token.NewFileSet(), seen, path)
		must(t, err)
		public = append(public, p)
	}
	return public
}

func TestReleasedAPIStands(t *testing.T) {
	if *release != "" {
		describe(t, *release, filepath.Join("testdata", dtbmeta.Version()))
	}
	now := &apidiff.Module{Path: module, Packages: publicAPI(t, "../..")}
	for _, folder := range releases(t) {
		then := &apidiff.Module{Path: module, Packages: describedAPI(t, folder)}
		for _, change := range apidiff.ModuleChanges(then, now).Changes {
			if !change.Compatible {
				t.Errorf("since %s: %s", filepath.Base(folder), change.Message)
			}
		}
	}
}

func rules() []check.Rule {
	return append(check.Rules(), library.UIDDuplicate, library.SpellingVariant, library.Unreadable)
}

func TestReleasedRuleNamesStand(t *testing.T) {
	now := rules()
	for _, folder := range releases(t) {
		data, err := os.ReadFile(filepath.Join(folder, "rules.txt"))
		must(t, err)
		for rule := range strings.FieldsSeq(string(data)) {
			if !slices.Contains(now, check.Rule(rule)) {
				t.Errorf("since %s: the rule %s is gone", filepath.Base(folder), rule)
			}
		}
	}
}

// internalTypes adds the types of internal packages that a caller can reach from a type.
func internalTypes(t types.Type, seen map[types.Type]bool, found map[string]bool) {
	if t = types.Unalias(t); seen[t] {
		return
	}
	seen[t] = true
	reach := func(o types.Object) {
		if o.Exported() {
			internalTypes(o.Type(), seen, found)
		}
	}
	switch t := t.(type) {
	case *types.Named:
		if p := t.Obj().Pkg(); p == nil || !within(p.Path(), module) {
			return
		} else if !isPublic(p) {
			found[t.String()] = true
			return
		}
		for method := range t.Methods() {
			reach(method)
		}
		internalTypes(t.Underlying(), seen, found)
	case *types.Struct:
		for field := range t.Fields() {
			reach(field)
		}
	case *types.Signature:
		for _, v := range slices.Concat(slices.Collect(t.Params().Variables()), slices.Collect(t.Results().Variables())) {
			internalTypes(v.Type(), seen, found)
		}
	case interface{ Elem() types.Type }:
		internalTypes(t.Elem(), seen, found)
	}
}

// An internal type that the API hands out becomes a promise, with all that it exports.
// Give it a public alias if that is meant, and otherwise keep it in a private.Part.
func TestNoMoreInternalTypesAreHandedOut(t *testing.T) {
	handedOut := func(api []*types.Package) map[string]bool {
		seen, found := map[types.Type]bool{}, map[string]bool{}
		var published []string
		for _, p := range api {
			for _, name := range p.Scope().Names() {
				if o := p.Scope().Lookup(name); o.Exported() {
					internalTypes(o.Type(), seen, found)
					if _, alias := o.(*types.TypeName); alias {
						published = append(published, types.Unalias(o.Type()).String())
					}
				}
			}
		}
		for _, name := range published {
			delete(found, name)
		}
		return found
	}
	first := handedOut(describedAPI(t, releases(t)[0]))
	if !first["dtbmeta/internal/msg.Text"] {
		t.Errorf("the first release is found to hand out %v", first)
	}
	for name := range handedOut(publicAPI(t, "../..")) {
		if !first[name] {
			t.Errorf("%s can be reached from outside", name)
		}
	}
}
