package look

import "testing"

func TestMissingFontIsNamedByScript(t *testing.T) {
	onlyEuropean := func(r rune) bool { return r < 0x530 }
	for text, want := range map[string]Font{
		"Émile – Война 1984 ✓": {},
		"1. コーヒー":              {"Noto Sans CJK", "fonts-noto-cjk"},
		"ーあ":                   {"Noto Sans CJK", "fonts-noto-cjk"},
		"Tome 2: தமிழ்":        {"Noto Sans Tamil", "fonts-noto-core"},
		"ᱚ":                    {"Noto Sans Ol Chiki", "fonts-noto-core"},
	} {
		if got, missing := missingFont(text, onlyEuropean); got != want || missing != (want != Font{}) {
			t.Errorf("%s needs %v, want %v", text, got, want)
		}
	}
	if f, missing := MissingFont("Łódź, Война, Ελλάδα"); missing {
		t.Errorf("the program's own font has those, but %v is asked for", f)
	}
}
