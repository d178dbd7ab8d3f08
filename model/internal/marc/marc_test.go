package marc

import (
	"bytes"
	"fmt"
	"html"
	"os"
	"os/exec"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"
)

// binary builds a record from fields written as "24510$aTitle".
func binary(coding byte, fields ...string) []byte {
	var directory, data string
	for _, f := range fields {
		body := f[3:] + "\x1e"
		body = strings.ReplaceAll(strings.ReplaceAll(body, "$", "\x1f"), "\x1b\x1f", "\x1b$")
		directory += fmt.Sprintf("%s%04d%05d", f[:3], len(body), len(data))
		data += body
	}
	base := leaderLength + len(directory) + 1
	return fmt.Appendf(nil, "%05dnam %c22%05d a 4500%s\x1e%s\x1d", base+len(data)+1, coding, base, directory, data)
}

// outline gives each entry's title, or its fault's id.
func outline(entries []Entry) string {
	var parts []string
	for _, e := range entries {
		parts = append(parts, e.Fault.ID()+e.Record.First("245").Text("a"))
	}
	return strings.Join(parts, "|")
}

func TestMARC8(t *testing.T) {
	for raw, want := range map[string]string{
		"Sk\xe8old p\xeaa \xb2":         "Sköld på ø",
		"Vi\xf2\xe3et":                  "Việt",
		"\xa1\xe2od\xe2z \xc7 \xc8":     "Łódź ß €",
		"\xebt\xecs":                    "t\u0361s",
		"H\x1bb2\x1bsO m\x1bp2\x1bs":    "H₂O m²",
		"\x1bga\x1b(B-ray":              "α-ray",
		"\x1b)!E\xe2e":                  "é",
		"a &#x2014; b &#xD800; R&D":     "a — b &#xD800; R&D",
		"\xe2&#x0259;":                  "ə\u0301",
		"\x88The \x89end":               "The end",
		"Sköld, in UTF-8 though marked": "Sköld, in UTF-8 though marked",
		"\x1b(NABC\x1b(B":               "абц",
		"\x1b(Sabc":                     "αβϐ",
		"\x1b(2abc":                     "בגד",
		"\x1b(3abc":                     "فقك",
		"\x1b$1!0!":                     "",
		"Caf\xe9":                       "Café",
		"M\xfcller":                     "Müller",
		"cut\x1b":                       "marc.notMARC8",
	} {
		if got := outline(ReadBinary(binary(' ', "24510$a"+raw))); got != want {
			t.Errorf("%q: got %q, want %q", raw, got, want)
		}
	}
}

func TestOneBadBinaryRecordLeavesTheOthers(t *testing.T) {
	good := binary('a', "001x1", "24510$aCafe\u0301")
	recoded := bytes.Replace(binary('a', "24510$aX", "650 0$aY"), []byte("X"), []byte("Å"), 1)
	authority := binary('a', "1001 $aName")
	authority[6] = 'z'
	file := bytes.Join([][]byte{
		[]byte("\xEF\xBB\xBF"), good, []byte("rubbish\x1d"), binary('a', "24510$a\xe9"), recoded,
		binary(' ', "2001 $aTitolo \xc2e"), authority, good, good[:len(good)-5],
	}, []byte("\r\n"))
	want := "Café|marc.damaged|marc.notUTF8|Å|marc.unimarc|marc.notBibliographic|Café|marc.damaged"
	if got := outline(ReadBinary(file)); got != want || !IsBinary(file) {
		t.Errorf("got %s, binary %v", got, IsBinary(file))
	}
	if IsBinary([]byte("12345,title,creator,publisher,date\n")) {
		t.Error("a sheet was taken for MARC")
	}
}

func xmlRecord(prefix, title string) string {
	return strings.ReplaceAll(`<@record><@leader>00000nam a2200000 a 4500</@leader>
<@datafield tag="245" ind1="1" ind2="0"><@subfield code="a">`+title+`</@subfield></@datafield></@record>`, "@", prefix)
}

func TestXMLInAnyWrapping(t *testing.T) {
	one, two := xmlRecord("", "One"), xmlRecord("m:", "Two")
	for text, want := range map[string]string{
		one: "One",
		`<?xml version="1.0" encoding="ISO-8859-1"?><m:collection>` + two + two + `</m:collection>`:             "Two|Two",
		`<OAI-PMH><record><header status="deleted"/></record><record><metadata>` + one + `</metadata></record>`: "One",
		`<zs:record><zs:recordData>` + two + `</zs:recordData></zs:record>`:                                     "Two",
		`<record><recordData>` + html.EscapeString(one) + `</recordData></record>`:                              "One",
		xmlRecord("", "R & D, caf&eacute; <i>noir</i>"):                                                         "R & D, café noir",
		one + xmlRecord("", "a < b") + two:                                                                      "One|record.broken|Two",
		strings.Replace(one, "</subfield>", "<subfield>", 1) + two:                                              "marc.damaged|Two",
		one + strings.TrimSuffix(two, "</m:record>"):                                                            "One|record.unclosed",
		strings.Replace(one, "245", "200", 1):                                                                   "marc.unimarc",
	} {
		if got := outline(ReadXML(text)); got != want || !IsXML(text) {
			t.Errorf("%s\ngot %q, want %q", text, got, want)
		}
	}
}

func written(t *testing.T, entries []Entry) string {
	t.Helper()
	var out strings.Builder
	w := NewXMLWriter(&out)
	for _, e := range entries {
		if err := w.Write(e.Record); err != nil {
			t.Fatal(err)
		}
	}
	if err := w.Close(); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

func yaz(t *testing.T, input []byte, args ...string) []Entry {
	t.Helper()
	if _, err := exec.LookPath("yaz-marcdump"); err != nil {
		t.Skip("yaz-marcdump is not installed")
	}
	file := filepath.Join(t.TempDir(), "records")
	if err := os.WriteFile(file, input, 0o600); err != nil {
		t.Fatal(err)
	}
	out, err := exec.Command("yaz-marcdump", append(args, "-o", "marcxml", file)...).Output()
	if err != nil {
		t.Fatal(err)
	}
	return ReadXML(string(out))
}

func sameFields(t *testing.T, got, want []Entry) {
	t.Helper()
	if len(got) != len(want) || len(got) == 0 {
		t.Fatalf("got %d records, want %d", len(got), len(want))
	}
	for i := range got {
		if !got[i].Fault.IsZero() || !reflect.DeepEqual(got[i].Record.Fields, want[i].Record.Fields) {
			t.Errorf("record %d:\n got %v\nwant %v", i+1, got[i], want[i])
		}
	}
}

func TestWrittenXMLReadsBack(t *testing.T) {
	entries := ReadBinary(binary('a', "001a&b", `24510$a<"Å"> & 日本$bmore`))
	text := written(t, entries)
	sameFields(t, ReadXML(text), entries)
	sameFields(t, yaz(t, []byte(text), "-i", "marcxml"), entries)
}

func TestEveryCharacterAgreesWithYaz(t *testing.T) {
	var fields []string
	for code := range graphics[extendedLatin] {
		fields = append(fields, "500  $a"+string([]byte{code | 0x80})+"ab")
	}
	for _, set := range []graphicSet{subscripts, superscripts, greekSymbols} {
		for code := range graphics[set] {
			fields = append(fields, fmt.Sprintf("500  $a\x1b%c%c\x1bs", set, code))
		}
	}
	for _, set := range []graphicSet{basicCyrillic, extendedCyrillic, basicGreek, basicHebrew, basicArabic, extendedArabic} {
		for code := range graphics[set] {
			if code != '$' { // which stands for the start of a subfield here
				fields = append(fields, fmt.Sprintf("500  $aa\x1b(%c%c\x1b(Bb", set, code))
			}
		}
	}
	record := binary(' ', fields...)
	sameFields(t, ReadBinary(record), yaz(t, record, "-f", "marc8", "-t", "utf8"))
}

func TestRealRecordsAgreeWithYaz(t *testing.T) {
	files, _ := filepath.Glob("../../../../shared/marc/*")
	if len(files) == 0 {
		t.Skip("no shared records")
	}
	for _, file := range files {
		t.Run(filepath.Base(file), func(t *testing.T) {
			data, err := os.ReadFile(file)
			switch {
			case err != nil:
				t.Fatal(err)
			case strings.Contains(file, "unimarc"):
				if got := outline(ReadBinary(data)); got != "marc.unimarc" {
					t.Errorf("got %s", got)
				}
			case !IsBinary(data):
				sameFields(t, ReadXML(string(data)), yaz(t, data, "-i", "marcxml"))
			default:
				sameFields(t, ReadBinary(data), yaz(t, data, "-f", "marc8", "-t", "utf8"))
			}
		})
	}
}

func FuzzRead(f *testing.F) {
	f.Add(binary(' ', "001x", "24510$aSk\xe8old \x1bb2\x1bs &#x2014;"))
	f.Add(binary('a', "24510$aÅ$bb"))
	f.Add([]byte("<c>" + xmlRecord("m:", "One") + "<recordData>" + html.EscapeString(xmlRecord("", "Two")) + "</recordData></c>"))
	f.Add([]byte("=LDR  00000nam\n=245  10$6880-01$aThe {acute}e{dollar}\n more =$bb\n=880  10$6245-01$aЯ"))
	f.Fuzz(func(t *testing.T, data []byte) {
		IsBinary(data)
		for _, e := range slices.Concat(ReadBinary(data), ReadXML(string(data)), ReadMnemonic(string(data))) {
			if !e.Fault.IsZero() {
				continue
			}
			original, _ := e.Record.InOriginalScript()
			NonFiling(strings.Join(original.First("245").Titles("b"), ""), "eng")
			again := ReadXML(written(t, []Entry{e}))
			if len(again) != 1 || again[0].Fault.ID() == "record.broken" {
				t.Fatalf("%v was written as bad XML", e)
			}
		}
	})
}
