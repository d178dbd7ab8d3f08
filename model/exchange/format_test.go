package exchange

import (
	"flag"
	"fmt"
	"os"
	"regexp"
	"strings"
	"testing"
)

var update = flag.Bool("update", false, "rewrite the manual's table of formats")

func TestTheManualListsEveryFormat(t *testing.T) {
	const name = "../../docs/exchange.md"
	table := "| Format | Import from | Export with `--to` |\n|---|---|---|\n"
	for _, f := range formats() {
		to := ""
		if f.write != nil {
			to = "`" + string(f.name) + "`"
		}
		if strings.HasPrefix(f.name.Label(), "exchange.") {
			t.Errorf("%s has no label", f.name)
		}
		table += fmt.Sprintf("| %s | .%s | %s |\n", f.name.Label(), strings.Join(f.extensions, ", ."), to)
	}
	page := strings.ReplaceAll(string(must(os.ReadFile(name))), "\r\n", "\n")
	if *update {
		page = regexp.MustCompile(`(?m)^\| Format\b(.+\n|\n)(\|.*\n)*`).ReplaceAllLiteralString(page, table)
		ok(t, os.WriteFile(name, []byte(page), 0o644))
	}
	if !strings.Contains(page, table) {
		t.Error("docs/exchange.md is stale. Run: go test ./model/exchange -run Manual -update")
	}
}
