package sheet

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
	"pgregory.net/rapid"

	"dtbmeta/internal/msg"
)

func isHeader(s string) bool { return s == "uid" || s == "title" }

func outline(t Table) string {
	var cells []string
	for _, row := range t.Rows {
		for _, c := range row.Cells {
			cells = append(cells, fmt.Sprintf("%s%d=%s", ColumnName(c.Column), row.Number, c.Text))
		}
	}
	return strings.Join(cells, " ")
}

func errorID(err error) string {
	var worded *msg.Error
	if errors.As(err, &worded) {
		return worded.Text.ID()
	}
	return fmt.Sprint(err)
}

func TestCSVAsPeopleSaveIt(t *testing.T) {
	for text, want := range map[string]string{
		"uid,title\r\n1,\"a, \"\"b\"\"\"\r\n":  `A1=uid B1=title A2=1 B2=a, "b"`,
		"uid;title\n1;a, b, c, d\n":            "A1=uid B1=title A2=1 B2=a, b, c, d",
		"uid\ttitle\r\t\"two\rlines\"\r2":      "A1=uid B1=title B2=two\rlines A3=2",
		"sep=|\nuid|title\n1|a":                "A1=uid B1=title A2=1 B2=a",
		"Books, May\n\nuid;title\n;\n1; \"a\"": "A1=Books, May A3=uid B3=title A5=1 B5=a",
		"title\nA 12\" disc\n\"Hi\" he said":   `A1=title A2=A 12" disc A3="Hi" he said`,
		"uid,title\n=\"007\",'Tis\n'=1,-2":     "A1=uid B1=title A2=007 B2='Tis A3==1 B3=-2",
		"uid,title\n1,\"open\n2,b":             "sheet.quote",
		"uid,title\n1,\"open\n2,\"b\"":         "sheet.quote",
		strings.Repeat(",", maxColumns) + "x":  "sheet.tooLarge",
	} {
		table, err := ReadCSV("f.csv", text, isHeader)
		got := outline(table)
		if err != nil {
			got = errorID(err)
		}
		if got != want {
			t.Errorf("%.60q: got %q, want %q", text, got, want)
		}
	}
}

func TestAnyTextComesBackUnchanged(t *testing.T) {
	piece := rapid.SampledFrom([]string{"=", "+", "-", "@", "'", `"`, ",", ";", "\t", "\n", "\r\n", " ", "007", "é", "😀", "_x0041_", "<&>", "2020-03"})
	rapid.Check(t, func(t *rapid.T) {
		value := strings.Join(rapid.SliceOfN(piece, 0, 5).Draw(t, "before"), "") + "1" + piece.Draw(t, "after")
		rows := slices.Values([][]string{{"uid", "title"}, {"", value}})
		var csv, xlsx bytes.Buffer
		if err := errors.Join(WriteCSV(&csv, rows), WriteXLSX(&xlsx, rows)); err != nil {
			t.Fatal(err)
		}
		text, marked := strings.CutPrefix(csv.String(), "\uFEFF")
		cell := strings.TrimPrefix(strings.TrimPrefix(text, "uid,title\r\n,"), `"`)
		if !marked || strings.ContainsAny(cell[:1], "=+-@") {
			t.Fatalf("unsafe CSV %q", csv.String())
		}
		table, err := ReadCSV("f", text, isHeader)
		tables, err2 := ReadWorkbook("f", xlsx.Bytes())
		if err != nil || err2 != nil {
			t.Fatal(err, err2)
		}
		if got := table.Rows[1].At(1).Text; got != value {
			t.Fatalf("CSV gave %q", got)
		}
		if got := tables[0].Rows[1].At(1); got.Text != value || got.Kind != Text {
			t.Fatalf("XLSX gave %q", got.Text)
		}
	})
}

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

func TestXLSXCellsThatAreNotText(t *testing.T) {
	for _, c := range []struct {
		value    any
		format   string
		from1904 bool
		text     string
		kind     Kind
	}{
		{9780306406157, "0.00E+00", false, "9780306406157", Number},
		{306406152, "0000000000", false, "0306406152", Number},
		{1.23456789012345e17, "General", false, "1.23456789012345E+17", Rounded},
		{0.30000000000000004, "General", false, "0.3", Number},
		{43895, "[$-409]d/m/yyyy;@", false, "2020-03-05", Date},
		{42433, "dd.mm.yyyy hh:mm", true, "2020-03-05", Date},
		{39873, "mmm-yy", false, "2009-03", Date},
		{2009, "yyyy-mm-dd", false, "2009", Year},
		{1262, `yyyy\-mm\-dd`, false, "1903-06-15", Date},
		{1628, "yyyy-mm-dd", false, "1628", YearOrDate},
		{-4438, "yyyy-mm-dd", false, "1887-11-05", Date},
		{45, "yyyy-mm-dd", false, "45", Unshown},
		{43895, "d-mmm", false, "5-Mar", Yearless},
		{43895, `[$-F800]dddd\,\ mmmm\ dd\,\ yyyy`, false, "2020-03-05", Date},
		{43895, `yyyy"年"m"月"`, false, "2020-03", Date},
		{0.5 / 24, "mm:ss.0", false, "0:30:00", Time},
		{123, `"TB-"000000`, false, "TB-000123", Number},
		{1.9, "000.00", false, "001.90", Number},
		{9780306406157, `000\-0\-000\-00000\-0`, false, "978-0-306-40615-7", Number},
		{9780306406157, "000-0-000-00000-0", false, "978-0-306-40615-7", Number},
		{2, `General" vols"`, false, "2 vols", Number},
		{1.5, "# ?/?", false, "1 1/2", Number},
		{5, `[<10]"A"0;"B"0`, false, "5", Unshown},
		{"007", `"TB-"@`, false, "TB-007", Text},
		{"007", "0.00", false, "007", Text},
		{3, `0 "days"`, false, "3 days", Number},
		{90184.5 / 86400, "[h]:mm:ss", false, "25:03:04.500", Time},
		{0.07, "0%", false, "7%", Number},
		{0.5, "# ?/?", false, "1/2", Number},
		{10.25, "# ?/?", false, "10 1/4", Number},
		{true, "General", false, "TRUE", Number},
		{"shared", "General", false, "shared", Text},
	} {
		f := excelize.NewFile()
		style := must(f.NewStyle(&excelize.Style{CustomNumFmt: &c.format}))
		if err := errors.Join(f.SetCellValue("Sheet1", "C4", c.value), f.SetCellStyle("Sheet1", "C4", "C4", style),
			f.SetWorkbookProps(&excelize.WorkbookPropsOptions{Date1904: &c.from1904}), f.SetCellFormula("Sheet1", "D4", "1+1")); err != nil {
			t.Fatal(err)
		}
		row := must(ReadWorkbook("f", must(f.WriteToBuffer()).Bytes()))[0].Rows[0]
		if got := row.At(2); got.Text != c.text || got.Kind != c.kind || row.Number != 4 || row.At(3).Kind != Failed {
			t.Errorf("%v as %s: got %+v", c.value, c.format, row)
		}
	}
}

func TestWrittenColumnsAreFormattedAsText(t *testing.T) {
	var out bytes.Buffer
	if err := WriteXLSX(&out, slices.Values([][]string{{"uid", "title"}, {"=1+1", ""}})); err != nil {
		t.Fatal(err)
	}
	f := must(excelize.OpenReader(&out))
	if format := must(f.GetStyle(must(f.GetColStyle(worksheetName, "B")))).NumFmt; format != textFormat || must(f.GetCellFormula(worksheetName, "A2")) != "" {
		t.Errorf("format %d", format)
	}
	if err := WriteXLSX(&out, slices.Values([][]string{{strings.Repeat("x", 40000)}})); errorID(err) != "sheet.cellTooLong" {
		t.Errorf("got %v", err)
	}
}

func zipped(parts ...string) []byte {
	var out bytes.Buffer
	z := zip.NewWriter(&out)
	for i := 0; i < len(parts); i += 2 {
		must(must(z.Create(parts[i])).Write([]byte(parts[i+1])))
	}
	z.Close()
	return out.Bytes()
}

func workbookOf(worksheet, styles string) []byte {
	return zipped("xl/workbook.xml", `<w><sheet name="S" id="1"/></w>`, "xl/s.xml", worksheet, "xl/y.xml", styles,
		"xl/t.xml", `<sst><si><r><t>a</t></r><r><t>b</t></r><rPh><t>c</t></rPh></si></sst>`,
		"xl/_rels/workbook.xml.rels", `<r><R Id="1" Type="x/worksheet" Target="s.xml"/><R Type="x/styles" Target="/xl/y.xml"/><R Type="x/sharedStrings" Target="t.xml"/></r>`)
}

func TestRichTextAndCellsWithoutAddresses(t *testing.T) {
	tables := must(ReadWorkbook("f", workbookOf(`<d><row><c/><c t="s"><v>0</v></c></row></d>`, "")))
	if got := outline(tables[0]); got != "B1=ab" {
		t.Error(got)
	}
}

func TestOtherWorkbooksAreNamed(t *testing.T) {
	var huge bytes.Buffer
	z := zip.NewWriter(&huge)
	must(z.CreateRaw(&zip.FileHeader{Name: "xl/workbook.xml", UncompressedSize64: 2 * maxUnpacked}))
	z.Close()
	for want, data := range map[string][]byte{
		"sheet.xls":             []byte("\xD0\xCF\x11\xE0\xA1\xB1"),
		"sheet.encrypted":       []byte("\xD0\xCF\x11\xE0E\x00n\x00c\x00r\x00y\x00p\x00t\x00e\x00d\x00P\x00"),
		"sheet.otherWorkbook":   zipped("xl/workbook.bin", ""),
		"sheet.otherZip":        zipped("ncc.html", ""),
		"sheet.damaged":         workbookOf(`<d><row><c t="s"><v>7</v></c></row></d>`, ""),
		"sheet.overpacked":      workbookOf(strings.Repeat("<a>", smallUnpacked/3), ""),
		"sheet.unpacksTooLarge": huge.Bytes(),
	} {
		if _, err := ReadWorkbook("f", data); errorID(err) != want || !IsWorkbook(data) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func FuzzRead(f *testing.F) {
	f.Add("sep=;\nuid;title\n'=1;\"a\"\"\n\"", "")
	f.Add(`<d><row r="2"><c r="B2" s="0"><v>43895.5</v></c><c t="s"><v>0</v></c></row></d>`,
		`<s><numFmt numFmtId="164" formatCode="[h]:mm"/><cellXfs><xf numFmtId="164"/></cellXfs></s>`)
	f.Fuzz(func(t *testing.T, text, styles string) {
		table, csvErr := ReadCSV("f", text, isHeader)
		tables, err := ReadWorkbook("f", workbookOf(text, styles))
		for _, err := range []error{csvErr, err} {
			if err != nil && !strings.HasPrefix(errorID(err), "sheet.") {
				t.Fatalf("not in words: %v", err)
			}
		}
		for _, table := range append(tables, table) {
			for _, row := range table.Rows {
				if len(row.Cells) == 0 || row.Cells[0].Column < 0 {
					t.Fatalf("bad row %v", row)
				}
			}
		}
	})
}

// At returns the row's cell in a column, or an empty one.
func (r Row) At(column int32) Cell {
	for _, c := range r.Cells {
		if c.Column == column {
			return c
		}
	}
	return Cell{Column: column}
}
