package exchange

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"dtbmeta/model/draft"
)

// office runs LibreOffice with settings of its own.
type office struct{ settings string }

// convert opens a file, with a filter's options if there are any, and returns it saved in another format.
func (o office) convert(t *testing.T, data, from, options, to string) string {
	t.Helper()
	dir := t.TempDir()
	path := filepath.Join(dir, "sheet."+from)
	ok(t, os.WriteFile(path, []byte(data), 0o600))
	args := []string{"-env:UserInstallation=file:///" + strings.TrimPrefix(filepath.ToSlash(o.settings), "/"), "--headless"}
	if options != "" {
		args = append(args, "--infilter=CSV:"+options)
	}
	said, err := exec.Command("soffice", append(args, "--convert-to", to, "--outdir", filepath.Join(dir, "out"), path)...).CombinedOutput()
	extension, _, _ := strings.Cut(to, ":")
	saved, missing := os.ReadFile(filepath.Join(dir, "out", "sheet."+extension))
	if err != nil || missing != nil {
		t.Fatalf("%v, %v: %s", err, missing, said)
	}
	return string(saved)
}

func TestLibreOffice(t *testing.T) {
	if _, err := exec.LookPath("soffice"); err != nil || testing.Short() {
		t.Skip("LibreOffice is not installed, or takes too long")
	}
	o := office{t.TempDir()}
	// The options are the separator, the quote, the encoding, the first row, column types, the language, "quoted is text" and "detect special numbers".
	const (
		american = "44,34,76,1,,1033,false,true"
		german   = "44,34,76,1,,1031,false,true"
		western  = "44,34,1,1,,1033,false,true"
		toCSV    = "csv:Text - txt - csv (StarCalc):44,34,76"
	)
	t.Run("only the edit comes back", func(t *testing.T) {
		books := []*draft.Draft{
			sample(t, daisy2, "", "publisher=Old Press", "title=9/11", "totalTime=0:00:06", "source=0306406152", "date=2020-03-05", "sourceDate=1887-11-05", "producedDate=2009-03",
				"subject=Cafés|Море|-ology|'-ish' words|=1+1|005.130|50%|$5|1,001|3:10|May 1945|1e5|TRUE|(3)|1-2|+44", "description=Two\nlines,  “quoted”"),
			sample(t, daisy3, "", "publisher=Old Press", "totalTime=25:02:03.456", "source=9780306406157", "sourceDate=1903-06-15", "sourceEdition=02", "date=2021"),
		}
		csv := strings.ReplaceAll(exported(t, CSV, books...), "Old Press", "New Press")
		for _, d := range books {
			d.Replace(d.Schema().Field("publisher"), []string{"New Press"})
		}
		xlsx := exported(t, XLSX, books...)
		for _, d := range books {
			d.Undo()
		}
		for _, c := range [][4]string{
			{csv, "csv", american, toCSV}, {csv, "csv", american, "xlsx"}, {csv, "csv", german, "ods"},
			{strings.TrimPrefix(csv, "\uFEFF"), "csv", western, "xlsx"}, {xlsx, "xlsx", "", "ods"}, {xlsx, "xlsx", "", toCSV},
		} {
			f := must(Open(written(t, o.convert(t, c[0], c[1], c[2], c[3])), nil))
			for i, d := range books {
				if got := outline(NewPreview(d, f.Records[i], "")); got != "publisher=New Press" {
					t.Errorf("%v, book %d: %s", c[1:], i, got)
				}
			}
		}
	})
	t.Run("a number arrives as it is shown", func(t *testing.T) {
		f := excelize.NewFile()
		ok(t, f.SetSheetRow("Sheet1", "A1", &[]string{"uid", "subject", "date"}))
		for i, c := range []struct {
			value      float64
			format     string
			day        int
			dateFormat string
		}{
			{123, `"TB-"000000`, -4438, "yyyy-mm-dd"}, {1.9, "000.00", 1262, "yyyy-mm-dd"}, {823.914, "0.0", 43895, "yyyy-mm"}, {12345, "#,##0", 43895, "yyyy"},
			{9780306406157, `000\-0\-000\-00000\-0`, 61, "yyyy-mm-dd"}, {2, `0 "vols"`, 43895, "yyyy-mm-dd"}, {2.5, `General" kg"`, 43895, "yyyy-mm-dd"},
			{-3, `0;\(0\)`, 43895, "yyyy-mm-dd"}, {0.075, "0.0%", 43895, "yyyy-mm-dd"}, {12, `"No. "#"/A"`, 43895, "yyyy-mm-dd"}, {1234567, `00\.00\.000`, 43895, "yyyy-mm-dd"},
		} {
			row := fmt.Sprint(i + 2)
			ok(t, f.SetSheetRow("Sheet1", "A"+row, &[]any{row, c.value, c.day}))
			ok(t, f.SetCellStyle("Sheet1", "B"+row, "B"+row, must(f.NewStyle(&excelize.Style{CustomNumFmt: &c.format}))))
			ok(t, f.SetCellStyle("Sheet1", "C"+row, "C"+row, must(f.NewStyle(&excelize.Style{CustomNumFmt: &c.dateFormat}))))
		}
		d, xlsx := emptied(t, daisy2), must(f.WriteToBuffer()).String()
		shown := must(Open(written(t, o.convert(t, xlsx, "xlsx", "", toCSV)), nil)).Records
		for _, data := range []string{xlsx, o.convert(t, xlsx, "xlsx", "", "ods")} {
			for i, r := range must(Open(written(t, data), nil)).Records {
				expect(t, outline(NewPreview(d, r, "")), outline(NewPreview(d, shown[i], "")))
			}
		}
	})
}
