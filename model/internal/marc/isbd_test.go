package marc

import "testing"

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
	for _, c := range []struct {
		read        func(Field) string
		field, want string
	}{
		{Field.Title, "24514$aThe ferry$h[sound recording] :$ba life /$cEva Lind.", "The ferry: a life"},
		{Field.Title, "24510$aTides$ba guide", "Tides: a guide"},
		{Field.Title, "24510$aTides =$bMarées.", "Tides = Marées"},
		{Field.Title, "24510$a<<Die>> Flut.$nBand 2,$pEbbe.", "Die Flut. Band 2, Ebbe"},
		{Field.Name, "1001 $aLind, Eva,$d1950-$eauthor.", "Lind, Eva"},
		{Field.Name, "7102 $aPort of Lund.$bFerry Office,$eissuing body.", "Port of Lund. Ferry Office"},
		{Field.Heading, "650 0$aFerries$zSweden$vFiction.$0id", "Ferries -- Sweden -- Fiction"},
	} {
		if got := c.read(ReadBinary(binary('a', c.field))[0].Record.Fields[0]); got != c.want {
			t.Errorf("got %q, want %q", got, c.want)
		}
	}
}
