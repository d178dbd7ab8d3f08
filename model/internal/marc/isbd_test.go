package marc

import (
	"strings"
	"testing"
)

func TestBareKeepsOnlyStopsThatBelong(t *testing.T) {
	for text, want := range map[string]string{
		"Lind, Eva.": "Lind, Eva", "Lind, Eva K.": "Lind, Eva K.", "Lind, Å.,": "Lind, Å.", "2nd ed. /": "2nd ed.",
		"Reed & Co.,": "Reed & Co.", "Made in the U.S.A.": "Made in the U.S.A.", "And so ...": "And so ...",
		"Why? :": "Why?", "Web 2.0.": "Web 2.0", "Ferries (Law).": "Ferries (Law)", ".": "", "Lind, Eva, Ph.D.": "Lind, Eva, Ph.D.",
		"[Reed],": "Reed", "Reed],": "Reed", "Reed [and] Sons": "Reed [and] Sons",
	} {
		if got := Unbracketed(text); got != want {
			t.Errorf("%q: got %q, want %q", text, got, want)
		}
	}
}

func TestTitlesNamesAndHeadings(t *testing.T) {
	titles := func(f Field) string { return strings.Join(f.Titles("Ebbe und Flut"), "|") }
	for _, c := range []struct {
		read        func(Field) string
		field, want string
	}{
		{titles, "24514$aThe ferry$h[sound recording] :$ba life /$cEva Lind.", "The ferry: a life"},
		{titles, "24510$aTides$ba guide", "Tides: a guide"},
		{titles, "24510$aTides =$bMarées.", "Tides|Marées"},
		{titles, "24510$aTides$h[sound] =$bMarées : un guide = Gezeiten /$cEk.", "Tides|Marées: un guide|Gezeiten"},
		{titles, "24510$aTides :$ba guide = Ebbe und Flut", "Tides: a guide|Ebbe und Flut"},
		{titles, "24510$aTides :$ba novel = Les marées : un roman /$cEk.", "Tides: a novel|Les marées: un roman"},
		{titles, "24510$aLight :$bwhy E = Mc2", "Light: why E = Mc2"},
		{titles, "24510$aTides$b= Marées", "Tides|Marées"},
		{titles, "24510$aE = mc2 :$bwhy 1 = 1.", "E = mc2: why 1 = 1"},
		{titles, "24510$aHenry V.", "Henry V"},
		{titles, "24510$aJosef K. /$cEk.", "Josef K."},
		{titles, "24510$a<<Die>> Flut.$nBand 2,$pEbbe.", "Die Flut. Band 2, Ebbe"},
		{Field.Name, "1001 $aLind, Eva,$d1950-$eauthor.", "Lind, Eva"},
		{Field.Name, "7102 $aPort of Lund.$bFerry Office,$eissuing body.", "Port of Lund. Ferry Office"},
		{Field.Heading, "650 0$aFerries$zSweden$vFiction.$0id", "Ferries -- Sweden -- Fiction"},
	} {
		if got := c.read(ReadBinary(binary('a', c.field))[0].Record.Fields[0]); got != c.want {
			t.Errorf("got %q, want %q", got, c.want)
		}
	}
}

func TestNonFilingCharacters(t *testing.T) {
	for _, c := range [][3]string{
		{"The tide", "eng", "4"}, {"A tide", "eng", "2"}, {"Theory", "eng", "0"}, {"The", "eng", "0"}, {"A is for anchor", "eng", "0"},
		{`"The tide"`, "eng", "5"}, {`The "tide"`, "eng", "5"}, {`"Tide"`, "eng", "0"}, {"Die trying", "eng", "0"}, {"Die Flut", "ger", "4"},
		{"L’été", "fre", "2"}, {"Los mares", "spa", "4"}, {"Los Angeles", "spa", "0"}, {"Ett hav", "swe", "4"}, {"The tide", "fin", "0"}, {"I Claudius", "eng", "0"},
	} {
		if got := string(NonFiling(c[0], c[1])); got != c[2] {
			t.Errorf("%v: got %s", c, got)
		}
	}
}
