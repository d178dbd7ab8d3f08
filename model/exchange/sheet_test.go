package exchange

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"dtbmeta/model/catalog"
	"dtbmeta/model/draft"
)

func TestExportedHeaders(t *testing.T) {
	text := exported(t, CSV, sample(t, daisy2, "", "creator=A|B", "prod:shelf==1"), sample(t, daisy3, ""))
	lines := strings.Split(text, "\r\n")
	if !strings.HasPrefix(lines[0], "\uFEFFpath,uid,title,creator,creator 2,") || !strings.HasSuffix(lines[0], ",prod:shelf,dtbmeta sheet 1") ||
		!strings.HasSuffix(lines[1], ",'=1,") {
		t.Error(text)
	}
	if header, _, _ := strings.Cut(exported(t, CSV, sample(t, daisy2, "example")), "\n"); strings.Contains(header, "coverage") || !strings.Contains(header, ",shelf,") {
		t.Errorf("the sheet does not follow the profile: %s", header)
	}
}

func TestUntidySheetsReadAsCleanOnes(t *testing.T) {
	d := sample(t, daisy3, "")
	clean := "uid,title,source publisher\nsample-daisy3-0002,Café,P\n"
	for name, text := range map[string]string{
		"clean":        clean,
		"semicolons":   strings.ReplaceAll(clean, ",", ";"),
		"tabs, UTF-16": must(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(strings.ReplaceAll(clean, ",", "\t"))),
		"windows-1252": must(charmap.Windows1252.NewEncoder().String(clean)),
		"title row":    "\uFEFFOur books\n\n,,\n" + clean + ",,\n",
		"padded":       strings.Replace(clean, "Café,P", "Café\x00\x00,\"P\x00\"", 1),
		"names":        "DC:Identifier, dc:title ,ncc:sourcePublisher\nsample-daisy3-0002, Café ,P",
		"pairs":        "TITLE,Café\ndtb:sourcePublisher,P",
		"headed pairs": "Field;Value\nTitle:;Café\nsourcePublisher;P\ncreator;",
	} {
		if got := outline(preview(t, d, text, "")); got != "title=Café; sourcePublisher=P" {
			t.Errorf("%s: %s", name, got)
		}
	}
}

func TestWhatASheetCouldNotPlace(t *testing.T) {
	f := must(Open(written(t, "uid,Colour,author,,title,charset\nx,red,A,stray,T,utf-8"), nil))
	expect(t, ids(f.Notes), "exchange.unknownColumn exchange.misnamedColumn exchange.headlessColumn")
	expect(t, ids(NewPreview(sample(t, daisy3, ""), f.Records[0], "").Notes), "exchange.noSuchField")
}

func TestCells(t *testing.T) {
	for _, c := range []struct {
		book, header, cells string
		mode                Mode
		want                string
	}{
		{"creator=A|B", "creator,creator 2", ",C", "", "creator=A|C"},
		{"creator=A|B", "creator,creator 2", "<REMOVE>,", "", "creator=B"},
		{"creator=A|B", "creator,creator", "B,A", "", "creator=B|A"},
		{"creator=A|B", "creator,creator3", `"Austen, Jane",C`, "", "creator=Austen, Jane|B|C"},
		{"creator=B", "creator,creator 2", ",B", "", ""},
		{"creator=A|B", "creator,rights", "C,R", Fill, "(creator=C|B); rights=R"},
		{"creator=A|B", "title,creator,creator 2", "T,C,A", Add, "(title=T); creator=A|B|C"},
		{"creator=A", "creator", "<remove>", Add, "(creator=)"},
		{"date=2023-02-30", "date,title", "2023-02-30,T", "", "title=T"},
		{"date=2020", "date,language", "5 March 2021,German", "", "date=2021-03-05; language=de"},
		{"prod:shelf=1", "prod:shelf,prod:box", "<remove>,2", "", "prod:shelf=; prod:box=2"},
		{"date=2020", "title,date", "T,2023-02-30", "", "title=T; Row 2, column C (Date): There is no 30 February in 2023."},
		{"title=A", "title", "<remove>", "", "Row 2, column B (Title): This field is mandatory…"},
		{"title=A", "title,title 2", "A,B", "", "Row 2, column C (Title): This book can hold only one."},
		{"title=A", "creator", "Austen, Jane", "", "creator=Austen; Row 2 runs on into column C…"},

		{"source=9780306406157", "source", "9.78031E+12", "", ""},
		{"source=9780306406157", "source", `"9,78031E+12"`, "", ""},
		{"source=9780306406157", "source", "9780310000000", "", "Row 2, column B (Source): A spreadsheet program has rounded…"},
		{"source=x", "source", "9.78031E+12", "", "Row 2, column B (Source): A spreadsheet program has rounded…"},
		{"source=x", "source", "9.780306406157E+12", "", "source=9780306406157"},
		{"source=x", "source", "9.78030640615E+12", "", "Row 2, column B (Source): A spreadsheet program has rounded…"},
		{"sourceEdition=1", "sourceEdition", `"1,20E+01"`, "", "sourceEdition=12"},
		{"source=x", "source", "306406152", "", "source=0306406152"},
		{"source=x", "source", "306406153", "", "source=306406153"},
		{"subject=005.130", "subject", "5.13", "", ""},
		{"subject=12345678901234567", "subject", "12345678901234500", "", ""},
		{"subject=7", "subject", "7.0", "", ""},
		{"source=x", "source", "9780306406157.0", "", "source=9780306406157"},
		{"subject=7", "subject", "007", "", "subject=007"},
		{"date=2020", "date", "43895", "", "date=2020-03-05"},
		{"date=2020-03-05", "date", "3/5/2020", "", ""},
		{"date=2020-03-05", "date", "05.03.20", "", ""},
		{"date=2020-03-05", "date", "5-Mar-20", "", ""},
		{"date=2020-03-05", "date", "March 2020", "", "date=2020-03"},
		{"date=2020-03-05", "date", "3/6/2020", "", "Row 2, column B (Date): “3/6/2020” can be read…"},
		{"date=2009-03", "date", "Mar-09", "", ""},
		{"date=2009-03", "date", "39873", "", ""},
		{"date=2009-03", "date", "2009-03-01", "", "date=2009-03-01"},
		{"totalTime=01:03:02.54", "totalTime", "03:02.5", "", ""},
		{"totalTime=01:03:02", "totalTime", "1:03:02", "", ""},
		{"totalTime=01:03:02", "totalTime", "04:02.5", "", "Row 2, column B (Total time): A spreadsheet program may…"},
		{"totalTime=0:00:06", "totalTime", "12:00:06 AM", "", ""},
		{"totalTime=13:00:06", "totalTime", "01:00:06 p.m.", "", ""},
		{"totalTime=0:00:06", "totalTime", "12:00:07 AM", "", "totalTime=0:00:07"},
		{"totalTime=1:02:03.456", "totalTime", "01:02:03.46", "", ""},
		{"totalTime=1:02:03.456", "totalTime", `"01:02:03,45"`, "", ""},
		{"totalTime=1:02:03.456", "totalTime", "1:02:03.47", "", "totalTime=1:02:03.47"},
		{"totalTime=45:10", "totalTime", "45:10:00", "", ""},
		{"title=3:10", "title", "03:10:00 AM", "", ""},
		{"title=9/11", "title", "11-Sep", "", ""},
		{"title=9/11", "title", "09/11/2026", "", ""},
		{"title=9/11", "title", "September 11", "", "title=September 11"},
		{"subject=May 1945", "subject", "May-45", "", ""},
		{"subject=May 1945", "subject", "05/01/45", "", ""},
		{"subject=May 1945", "subject", "8 May 1945", "", "subject=8 May 1945"},
		{"date=2020/3/5", "date", "03/05/20", "", ""},
		{"date=2020/3/5", "date", "2020-03-05", "", "date=2020-03-05"},
		{"title=50%", "title", "50.00%", "", ""},
		{"title=1,001", "title", "1001", "", ""},
		{"subject=005.130", "subject", "5130", "", ""},
		{"title=50%", "title", "50", "", "title=50"},
		{"subject=Cafés", "subject", "CafÃ©s", "", ""},
		{"subject=Cafés", "subject", "Caf√©s", "", ""},
		{"subject=Cafés", "subject", "CafŽs", "", ""},
		{"subject=Cafés", "subject", "Cafès", "", "subject=Cafès"},
		{"subject=Море", "subject", "РњРѕСЂРµ", "", ""},
		{"subject=Море", "subject", "РњРѕСЂРµ 2", "", "Row 2, column B (Subject): “РњРѕСЂРµ 2” has letters…"},
		{"subject=Tea", "subject", "CafÃ©s", "", "Row 2, column B (Subject): “CafÃ©s” has letters…"},
		{"subject=CafÃ©s", "subject", "Cafés", "", "subject=Cafés"},
		{"subject='-ish' words", "subject", "'-ish' words", "", ""},
		{"subject='-ish' words", "subject", "'-ish' endings", "", "subject='-ish' endings"},
		{"subject='-ish' words", "subject", "''-ish' endings", "", "subject='-ish' endings"},
		{"title=True", "title", "TRUE", "", ""},
		{"title=A", "title", "#NAME?", "", "Row 2, column B (Title): The cell holds a formula…"},
		{"title=日本 1", "title", "?? 1", "", ""},
		{"title=Łódź", "title", "L\xf3dz", "", "Row 2, column B (Title): Letters were lost…"},
	} {
		got := outline(preview(t, sample(t, daisy2, "", c.book), fmt.Sprintf("path,%s\nx,%s\n", c.header, c.cells), c.mode))
		if start, cut := strings.CutSuffix(c.want, "…"); got != c.want && (!cut || !strings.HasPrefix(got, start)) {
			t.Errorf("%s given %s:\n got %s\nwant %s", c.book, c.cells, got, c.want)
		}
	}
}

func TestTypedCellsInAWorkbook(t *testing.T) {
	d := sample(t, daisy2, "", "sourceEdition=02", "revision=03")
	f := excelize.NewFile()
	must(f.NewSheet("Data"))
	day := time.Date(2021, 3, 4, 0, 0, 0, 0, time.UTC)
	ok(t, errors.Join(f.SetCellValue("Sheet1", "A1", "Read me"),
		f.SetSheetRow("Data", "B3", &[]any{"date", "source", "sourceEdition", "revision", "subject"}),
		f.SetSheetRow("Data", "B4", &[]any{day, 9780306406157, "2", 3, day})))
	file := must(Open(written(t, must(f.WriteToBuffer()).String()), nil))
	p := NewPreview(d, file.Records[0], "")
	expect(t, outline(p), "date=2021-03-04; source=9780306406157; sourceEdition=2; Row 4, column F (Subject): "+
		"A spreadsheet program has turned this value into a date or time, 2021-03-04. Format the cell as text and type it again.")
	expect(t, ids(file.Notes)+" "+ids(p.Notes), "exchange.otherWorksheet exchange.cell")
	if err := p.Apply(d); !errors.Is(err, draft.ErrRefused) || d.Value(catalog.Date) != "2020/3/5" || p.Ticked() != 0 {
		t.Errorf("a book with an invalid cell was touched: %v", err)
	}
}

func TestASerialDateInATextCell(t *testing.T) {
	f := excelize.NewFile()
	ok(t, errors.Join(f.SetSheetRow("Sheet1", "A1", &[]string{"uid", "date", "subject"}), f.SetSheetRow("Sheet1", "A2", &[]string{"", "43895", "43895"})))
	got := preview(t, sample(t, daisy2, "", "date=2020", "subject=A"), must(f.WriteToBuffer()).String(), "")
	expect(t, outline(got), "date=2020-03-05; subject=43895")
}

func TestApplyIsOneStepAndKeepsAttributes(t *testing.T) {
	d := open(sample(t, daisy3, "").Book().Location.Path(), "")
	p := preview(t, d, "title,creator,creator 2,subject,rights\nNew,First,\"Sample, Robin\",<remove>,Skipped", "")
	p.Changes[3].Ticked = false
	ok(t, p.Apply(d))
	expect(t, items(d, catalog.Title)+"/"+items(d, catalog.Creator)+"/"+items(d, keySubject)+items(d, keyRights), "New/First|Sample, Robin role:aut/")
	expect(t, errorID(p.Apply(d)), "exchange.stale")
	if d.Undo(); d.CanUndo() || d.Dirty() {
		t.Error("the import was more than one step")
	}
	ok(t, preview(t, d, "uid,creator\n,\"Sample, R.\"", "").Apply(d))
	expect(t, items(d, catalog.Creator), "Sample, R. role:aut")
}

func TestASheetChangesTheUIDOnlyOfTheBookAtItsPath(t *testing.T) {
	d := sample(t, daisy3, "")
	expect(t, outline(preview(t, d, "path,uid\nelsewhere,new", "")), "(uid=new)")
	p := preview(t, d, "path,uid,identifier\n"+d.Book().Location.Path()+",new,second", "")
	expect(t, p.Changes[0].Note.ID(), "exchange.note.uid")
	ok(t, p.Apply(d))
	expect(t, items(d, catalog.Identifier), "new id:uid scheme:DTB|second")
}

func TestMatchingRows(t *testing.T) {
	root := t.TempDir()
	at := func(p string) string { return filepath.Join(root, filepath.FromSlash(p)) }
	ok(t, os.MkdirAll(at("set/disc3"), 0o755))
	targets := []Target{
		{Path: at("a/one/ncc.html"), UID: "u1"}, {Path: at("b/one/book.opf"), UID: "u2"}, {Path: at("three.zip"), UID: "003"},
		{Path: at("set/disc1/ncc.html"), UID: "set"}, {Path: at("set/disc2/ncc.html"), UID: "set"}, {Path: at("set/x1/ncc.html"), UID: "x"},
	}
	for row, want := range map[string]string{
		at("a/one/ncc.html") + ",new":   "0",
		at("b/one") + ",":               "1",
		`B\One,`:                        "1",
		"./three.zip,":                  "2",
		",3":                            "2",
		"renamed,u2":                    "1",
		`D:\old\set\disc2\ncc.html,set`: "4",
		`D:\old\a\one\ncc.html,`:        "0",
		`D:\old\a\one\ncc.html,other`:   "exchange.match.none",
		"ncc.html,":                     "exchange.match.none",
		at("set/disc3") + ",x":          "exchange.match.none",
		"one,":                          "exchange.match.several",
		",set":                          "exchange.match.several",
		"a/one,u2":                      "exchange.match.conflict",
		",9.78031E+12":                  "exchange.cell.rounded",
		",":                             "exchange.match.unnamed",
		",u1,T\na/one,":                 "exchange.match.rivalsexchange.match.rivals",
	} {
		matched, unmatched := must(Open(written(t, "path,uid,title\n"+row+",T"), nil)).Match(targets)
		got := ""
		for i, r := range matched {
			if r != nil {
				got += fmt.Sprint(i)
			}
		}
		for _, u := range unmatched {
			got += u.Reason.ID()
		}
		if got != want {
			t.Errorf("%s: got %s, want %s", row, got, want)
		}
	}
}

func TestFilesThatAreRefused(t *testing.T) {
	for data, want := range map[string]string{
		"":                               "exchange.noRecords",
		"path,uid,title\n":               "exchange.noRecords",
		"a,b\n1,2":                       "exchange.noHeader",
		"title,T\nfoo,bar":               "exchange.noHeader",
		"uid,title,dtbmeta sheet 2\n1,T": "exchange.newer",
		`<ntl version="2"/>`:             "exchange.newer",
		"title\nCafé \xff":               "exchange.badEncoding",
		"<dc><title>é \xb7</title></dc>": "exchange.unreadable",
		"title\nA\x00\x01B":              "exchange.unknownFormat",
		"%PDF-1.7":                       "exchange.unknownFormat",
		"<mods><title>T</title></mods>":  "exchange.unknownFormat",
		"<dc><title>T</dc>":              "exchange.badXML",
		strings.Repeat("<a>", 1000):      "exchange.badXML",
		"=LDR  00000nam":                 "exchange.unreadable",
		"title\n\xcc\xee\xf1\xea\xe2":    "exchange.badEncoding",
		"\uFEFFtitle\nCaf\xe9":           "exchange.badEncoding",
		"\xD0\xCF\x11\xE0":               "sheet.xls",
		"<html><p>Books</p></html>":      "book.webPage",
	} {
		if _, err := Open(written(t, data), nil); errorID(err) != want {
			t.Errorf("%.40q: got %v, want %s", data, err, want)
		}
	}
}

func FuzzImport(f *testing.F) {
	books := []*draft.Draft{sample(f, daisy2, ""), sample(f, daisy3, "ntl")}
	for _, format := range []Format{CSV, DC, NTL, MARCXML, MARC} {
		f.Add(exported(f, format, books[0]))
	}
	f.Add("uid,date,creator 2,creator,prod:x\n1,Mar-09,<remove>,9.7E+12,a")
	f.Fuzz(func(t *testing.T, data string) {
		file, err := Open(written(t, data), nil)
		if err != nil {
			return
		}
		for _, d := range books {
			file.Match([]Target{TargetOf(d)})
			uid := uidOf(stateOf(d))
			for _, mode := range Modes() {
				p := NewPreview(d, file.Records[0], mode)
				if p.Ticked() == 0 {
					continue
				}
				ok(t, p.Apply(d))
				if file.Records[0].path == "" && uidOf(stateOf(d)) != uid {
					t.Errorf("the unique identifier became %q", uidOf(stateOf(d)))
				}
				d.Undo()
			}
		}
	})
}
