package msg

import (
	"go/ast"
	"go/parser"
	"go/token"
	"io/fs"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"dtbmeta/assets"
)

var placePattern = regexp.MustCompile(`\{(\w+)\}`)

func placesOf(wording string) []string {
	var names []string
	for _, m := range placePattern.FindAllStringSubmatch(wording, -1) {
		names = append(names, m[1])
	}
	slices.Sort(names)
	return slices.Compact(names)
}

func literal(e ast.Expr) (string, bool) {
	lit, ok := e.(*ast.BasicLit)
	if !ok || lit.Kind != token.STRING {
		return "", false
	}
	s, err := strconv.Unquote(lit.Value)
	return s, err == nil
}

// inspectSource visits every node of the product's code, tests aside.
func inspectSource(t *testing.T, visit func(ast.Node, token.Position)) {
	t.Helper()
	files := token.NewFileSet()
	err := filepath.WalkDir("../..", func(path string, _ fs.DirEntry, err error) error {
		if err != nil || !strings.HasSuffix(path, ".go") || strings.HasSuffix(path, "_test.go") {
			return err
		}
		file, err := parser.ParseFile(files, path, nil, parser.SkipObjectResolution)
		if err != nil {
			return err
		}
		ast.Inspect(file, func(n ast.Node) bool {
			if n != nil {
				visit(n, files.Position(n.Pos()))
			}
			return true
		})
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
}

func TestEnglishFilesParseAndDoNotOverlap(t *testing.T) {
	files, _ := fs.Glob(assets.Messages, "messages/en/*.toml")
	home := map[string]string{}
	for _, file := range files {
		messages, err := readFile(file)
		if err != nil {
			t.Errorf("%s: %v", file, err)
		}
		for id := range messages {
			if other, twice := home[id]; twice {
				t.Errorf("%s is in both %s and %s", id, other, file)
			}
			home[id] = file
		}
	}
}

func TestEveryCallNamesAMessageAndFillsItsPlaces(t *testing.T) {
	type shape struct{ id, pairs int }
	shapes := map[string]shape{"T": {0, 1}, "New": {0, 1}, "Err": {0, 1}, "N": {0, 2}, "Count": {0, 2}, "Wrap": {1, 2}}
	inspectSource(t, func(n ast.Node, at token.Position) {
		call, ok := n.(*ast.CallExpr)
		if !ok {
			return
		}
		selector, ok := call.Fun.(*ast.SelectorExpr)
		if !ok {
			return
		}
		s, known := shapes[selector.Sel.Name]
		if pkg, ok := selector.X.(*ast.Ident); !ok || pkg.Name != "msg" || !known {
			return
		}
		id, ok := literal(call.Args[s.id])
		if !ok {
			return
		}
		wording, ok := english().translated(id)
		if !ok {
			t.Errorf("%s: no message %q", at, id)
		}
		if !ok || call.Ellipsis.IsValid() {
			return
		}
		var given []string
		if s.pairs-s.id == 2 {
			given = append(given, "n")
		}
		for i := s.pairs; i < len(call.Args); i += 2 {
			name, _ := literal(call.Args[i])
			given = append(given, name)
		}
		for _, place := range placesOf(wording) {
			if !slices.Contains(given, place) {
				t.Errorf("%s: message %q needs {%s}", at, id, place)
			}
		}
	})
}

// A message counts as used when its id stands in the code, or the part of it up to a dot does.
func TestEveryMessageIsUsed(t *testing.T) {
	literals := map[string]bool{}
	inspectSource(t, func(n ast.Node, _ token.Position) {
		if e, ok := n.(ast.Expr); ok {
			if s, ok := literal(e); ok {
				literals[s] = true
			}
		}
	})
	for id := range english().messages {
		used := literals[id]
		for i, c := range id {
			used = used || c == '.' && literals[id[:i+1]]
		}
		if !used {
			t.Errorf("message %q is not used", id)
		}
	}
}
