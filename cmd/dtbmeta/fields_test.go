package main

import (
	"flag"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"dtbmeta/model/catalog"
)

var update = flag.Bool("update", false, "rewrite docs/fields.md")

const fieldsIntroduction = `# Fields

Every field of the Standard profile. The name after each label is the one to use in commands, sheets and profiles;
either standard's own spelling works too. ` + "`dtbmeta fields --profile NAME`" + ` lists the fields of another profile.

An empty mandatory field is an error, and an empty recommended one a hint. A standard that is not in a field's table
lacks the field. Z39.86 stands for both the 2002 and the 2005 edition.

This page is made from ` + "`assets/catalogue.toml` by `go test ./cmd/dtbmeta -run FieldsPage -update`" + `.
`

func fieldsPage() string {
	var page strings.Builder
	page.WriteString(fieldsIntroduction)
	rows := fieldRows(catalog.StandardProfile())
	for i, row := range rows {
		if i == 0 || rows[i-1].Section != row.Section {
			fmt.Fprintf(&page, "\n## %s\n", row.Section.Label())
		}
		fmt.Fprintf(&page, "\n### %s (`%s`)\n\n%s", row.Label(), row.Key, strings.ReplaceAll(row.Help(), "<", `\<`))
		if row.Example != "" {
			fmt.Fprintf(&page, " Example: `%s`", row.Example)
		}
		page.WriteString("\n\n| Standard | Name | Obligation | Values | Attributes |\n|---|---|---|---|---|\n")
		var cells []string
		standards := map[string][]string{}
		for _, use := range row.uses {
			values := "One"
			if use.Repeats {
				values = "Several"
			}
			if len(use.Values) > 0 {
				values += ", from `" + strings.Join(use.Values, "`, `") + "`"
			}
			text := fmt.Sprintf("`%s` | %s | %s | %s", use.Name, use.Marker(), values, strings.Join(use.attrNames(), ", "))
			if !slices.Contains(cells, text) {
				cells = append(cells, text)
			}
			standards[text] = append(standards[text], strings.TrimPrefix(use.standard.String(), "ANSI/NISO "))
		}
		for _, text := range cells {
			fmt.Fprintf(&page, "| %s | %s |\n", strings.Replace(strings.Join(standards[text], ", "), "Z39.86-2002, Z39.86-2005", "Z39.86", 1), text)
		}
	}
	return page.String()
}

func TestFieldsPageIsCurrent(t *testing.T) {
	const name = "../../docs/fields.md"
	if *update {
		must(t, os.WriteFile(name, []byte(fieldsPage()), 0o644))
	}
	page, err := os.ReadFile(name)
	must(t, err)
	if strings.ReplaceAll(string(page), "\r\n", "\n") != fieldsPage() {
		t.Error("docs/fields.md is stale. Run: go test ./cmd/dtbmeta -run FieldsPage -update")
	}
}
