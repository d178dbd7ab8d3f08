package marc

import (
	"strings"
	"testing"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/unicode/norm"
)

// inMARC8 puts each accent before its letter.
func inMARC8(text string) string {
	var out []byte
	letter := 0
	for _, r := range norm.NFD.String(text) {
		b := byte(r)
		for code, known := range graphics[extendedLatin] {
			if known == r {
				b = code | 0x80
			}
		}
		if b < 0xE0 {
			letter = len(out)
			out = append(out, b)
		} else {
			out = append(out[:letter:letter], b, out[letter])
			letter++
		}
	}
	return string(out)
}

func TestLatin1AndMARC8AreToldApart(t *testing.T) {
	sure := strings.Split("Die Gärten der Königin|Männer|Müller|Größe|Häuser|Mère|Ärger|Société générale|Les misérables à Paris|Noël|Françoise|Le château|Côte d'Azur|"+
		"García Márquez|España|Muñoz|¿Qué pasó?|Coração|Åsa på ön|Søren|Kærlighed|Perché no|Hyvää päivää|Brontë|Île", "|")
	unsure := strings.Split("Les cafés|Poésie|Année|São Paulo|La grâce|Viña|Náutico|Employés|Gående|Jaén|L'école|Història", "|")
	read := func(raw string) string { return outline(ReadBinary(binary(' ', "24510$a"+raw))) }
	for i, want := range append(sure, unsure...) {
		latin1, _ := charmap.Windows1252.NewEncoder().String(want)
		for _, got := range []string{read(latin1), read(inMARC8(want))} {
			if got != want && (i < len(sure) || got != "marc.eitherEncoding") {
				t.Errorf("got %s, want %s", got, want)
			}
		}
	}
	for _, want := range strings.Split("Dvořák|Hašek|Čapek|Łódź|Wałęsa|Andrić|Erdős|Tōkyō|Nguyễn|Brâncuşi|Dağlar|Muḥammad|© 2004", "|") {
		if got := read(inMARC8(want)); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
	for page, text := range map[*charmap.Charmap]string{charmap.Windows1251: "Тихая гавань", charmap.CodePage850: "Société", charmap.Windows1250: "Żółć i gęślą"} {
		raw, _ := page.NewEncoder().String(text)
		if got := read(raw); !strings.HasPrefix(got, "marc.") {
			t.Errorf("%s was read as %s", text, got)
		}
	}
}

func TestOtherRecordsSettleTheEncoding(t *testing.T) {
	doubtful := binary(' ', "24510$aCaf\xe9s")
	for first, want := range map[string]string{"M\xfcller": "Müller|Cafés", "M\xe8uller": "Müller|Cafš", "Miller": "Miller|marc.eitherEncoding"} {
		if got := outline(ReadBinary(append(binary(' ', "24510$a"+first), doubtful...))); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestEastAsianFieldsArePassedOver(t *testing.T) {
	e := ReadBinary(binary(' ', "24510$aUmi", "88010$a\x1b$1!0!\x1b(B", "880  $a\x1b$1!0!"))[0]
	if len(e.Record.Fields) != 1 || len(e.Notes) != 1 || e.Notes[0].ID() != passedOver {
		t.Errorf("%+v", e)
	}
}

func TestMnemonicText(t *testing.T) {
	const leader = `=LDR  00000nam\a2200000\i\4500` + "\r\n"
	for text, want := range map[string]string{
		leader + `=245  10$aA {dollar}5 {lcub}x{rcub} a\b {odd}$cEk`:         `A $5 {x} a\b {odd}`,
		leader + `=245  10$aSk{uml}old {Ostrok} {eacute} é {U+2014} {E2}a 日`: "Sköld Ø é é — á 日",
		leader + `=245  \\$a{esc}(NABC{esc}(B`:                               "абц",
		leader + "=245  10$aOne \n  long line\n" + leader + "=245  10$aTwo":  "One long line|Two",
		"=001  1\r=245 10$aOne\r\r\rrubbish\r\r=245  10$aTwo":                "One|marc.damaged|Two",
		leader + "=245  10Tides":                                             "marc.noSubfield",
	} {
		if got := outline(ReadMnemonic(text)); got != want || !IsMnemonic(text) {
			t.Errorf("%q: got %q, want %q", text, got, want)
		}
	}
}

func TestWrittenBinaryReadsBack(t *testing.T) {
	entries := ReadBinary(binary('a', "001a&b", `24510$a<"Å"> & 日本$bmore`))
	data, fault := entries[0].Record.Binary()
	if !fault.IsZero() {
		t.Fatal(fault)
	}
	long := entries[0].Record
	long.Add("520", "  ", "a", strings.Repeat("é", 5000))
	if _, fault := long.Binary(); fault.ID() != "marc.fieldTooLong" {
		t.Errorf("got %v", fault)
	}
	sameFields(t, ReadBinary(data), entries)
	sameFields(t, yaz(t, data), entries)
}
