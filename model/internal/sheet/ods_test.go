package sheet

import (
	"strings"
	"testing"
)

func odsOf(styles, tables string) []byte {
	return zipped("content.xml", "<document-content>"+styles+"<body><spreadsheet>"+tables+"</spreadsheet></body></document-content>")
}

func TestODSCells(t *testing.T) {
	const styles = `<date-style name="N1"><month/><text>/</text><year/></date-style><style name="base" data-style-name="N1"/><style name="ce1" parent-style-name="base"/>`
	for cells, want := range map[string]string{
		`<table-cell number-columns-repeated="2"/><table-cell><p>a<s/><span>b</span></p><p>c</p></table-cell>`:                                                       "C1=a b\nc",
		`<table-cell><annotation><p>note</p></annotation><p><ruby><ruby-base>a</ruby-base><ruby-text>b</ruby-text></ruby></p></table-cell>`:                          "A1=a",
		`<table-cell number-columns-repeated="2"><p>a</p></table-cell><covered-table-cell><p>hidden</p></covered-table-cell>`:                                        "A1=a B1=a",
		`<table-cell value-type="float" value="123"><p>TB-0123</p></table-cell>`:                                                                                     "A1=TB-0123",
		`<table-cell value-type="float" value="9780306406157"><p>9.78E+12</p></table-cell>`:                                                                          "A1=9780306406157",
		`<table-cell value-type="date" date-value="1499-04-03T10:00:00"><p>04/03/99</p></table-cell>`:                                                                "A1=1499-04-03",
		`<table-cell style-name="ce1" value-type="date" date-value="1999-04-01"><p>04/99</p></table-cell>`:                                                           "A1=1999-04",
		`<table-cell value-type="time" time-value="PT25H02M03.456S"><p>01:02</p></table-cell>`:                                                                       "A1=25:02:03.456",
		`<table-cell number-rows-spanned="2"><p>a</p></table-cell></table-row><table-row><covered-table-cell/><table-cell><p>b</p></table-cell>`:                     "A1=a A2=a B2=b",
		`</table-row><table-row number-rows-repeated="1048570"><table-cell number-columns-repeated="1024"/></table-row><table-row><table-cell><p>a</p></table-cell>`: "A1048572=a",
		`</table-row><table-row number-rows-repeated="1048570"><table-cell number-columns-repeated="1024"><p>a</p></table-cell>`:                                     "sheet.overpacked",
		`<table-cell number-columns-repeated="99999"><p>a</p></table-cell>`:                                                                                          "sheet.tooLarge",
		`<table-cell>`: "sheet.damaged",
	} {
		tables, err := ReadWorkbook("f", odsOf(styles, "<table><table-row>"+cells+"</table-row></table>"))
		got := errorID(err)
		if err == nil {
			got = outline(tables[0])
		}
		if got != want {
			t.Errorf("%s:\n got %q, want %q", cells, got, want)
		}
	}
}

func TestODSWorksheets(t *testing.T) {
	const row = `<table-row><table-cell><p>a</p></table-cell></table-row>`
	tables := must(ReadWorkbook("f", odsOf(`<style name="h"><table-properties display="false"/></style>`,
		`<table name="A">`+row+`</table><table name="B" style-name="h">`+row+`</table><table name="C">`+row+row+`</table>`)))
	if len(tables) != 2 || tables[1].Name != "C" || outline(tables[0])+" "+outline(tables[1]) != "A1=a A1=a A2=a" {
		t.Errorf("%v", tables)
	}
	for want, data := range map[string][]byte{
		"sheet.encrypted": zipped("META-INF/manifest.xml", "<m><encryption-data/></m>", "content.xml", "\x00\x01"),
		"sheet.otherZip":  zipped("content.xml", "<body><text><table>"+row+"</table></text></body>"),
	} {
		if _, err := ReadWorkbook("f", data); errorID(err) != want {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestXLSXPartsAnywhere(t *testing.T) {
	tables := must(ReadWorkbook("f", zipped("_rels/.rels", `<r><R Type="x/officeDocument" Target="/Book/main.xml"/></r>`,
		"Book/main.xml", `<w><sheet name="S" id="1"/></w>`, "Book/_rels/main.xml.rels", `<r><R Id="1" Type="x/worksheet" Target="../my%20data/s.xml"/></r>`,
		"my data/s.xml", `<d><row><c t="str"><v>_xD83D__xDE00__x005F_x0041_</v></c><c t="str"><v>hidden</v></c></row><row><c/><c/><c><v>1</v></c></row><mergeCell ref="A1:B2"/></d>`)))
	if got := outline(tables[0]); got != "A1=😀_x0041_ A2=😀_x0041_ C2=1" {
		t.Error(got)
	}
}

func FuzzODS(f *testing.F) {
	f.Add(`<table><table-column default-cell-style-name="a"/><table-row number-rows-repeated="2"><table-cell value-type="date" date-value="1999-04-01" number-rows-spanned="2"><p>a</p></table-cell></table-row></table>`)
	f.Fuzz(func(t *testing.T, content string) {
		tables, err := ReadWorkbook("f", odsOf("", content))
		if err != nil && !strings.HasPrefix(errorID(err), "sheet.") {
			t.Fatalf("not in words: %v", err)
		}
		for _, table := range tables {
			for _, row := range table.Rows {
				if len(row.Cells) == 0 || row.Cells[0].Column < 0 {
					t.Fatalf("bad row %v", row)
				}
			}
		}
	})
}
