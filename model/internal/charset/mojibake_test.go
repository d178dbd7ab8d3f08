package charset

import (
	"strings"
	"testing"

	"golang.org/x/text/encoding/charmap"
)

// mangled reads UTF-8 as Windows reads windows-1252, which keeps the five bytes that it has no letter for.
func mangled(text string) string {
	var out strings.Builder
	for _, b := range []byte(text) {
		if c := charmap.Windows1252.DecodeByte(b); c == '\uFFFD' {
			out.WriteRune(rune(b))
		} else {
			out.WriteRune(c)
		}
	}
	return out.String()
}

func TestMisreadUTF8IsMendedWhole(t *testing.T) {
	for _, text := range []string{
		"Sköld", "Brontë", "KÖLN", "GESÙ", "à", "Cần Thơ", "Chưa", "Siyəzən", "Pēdējais ceļš", "Tiếng Bồ Đào Nha", "Qirgʻiziston",
		"英语（Colemak）", "\u200FAlt اليسار", "»PÅ«", "Tėvas", "Тихая гавань",
	} {
		for _, damaged := range []string{mangled(text), mangled(mangled(text))} {
			if got := Unmangle(damaged); got != text {
				t.Errorf("%q became %q, not %q", damaged, got, text)
			}
		}
	}
}

func TestDamageBesideSoundLettersIsMended(t *testing.T) {
	for sound, damaged := range map[string]string{"Sköld och ": "Lindén", "Cần ": "Thơ", "Nguyễn Ngọc ": "Tư", "Şəki, ": "Siyəzən"} {
		if got := Unmangle(sound + mangled(damaged)); got != sound+damaged {
			t.Errorf("got %q, want %q", got, sound+damaged)
		}
	}
}

func TestALetterBeforePunctuationIsNoDamage(t *testing.T) {
	for _, text := range []string{
		"»LYSSNA PÅ«", "„ECRÃ“", "“IRMÃ”", "«Paraná»…", "«\u00A0jusqu'à\u00A0»", "“FRA A TIL Å”", "Tiếng Ý…", "UMEÅ–VASA", "JYVÄSKYLÄ–TURKU", "UMEÅ’S", "PÅ™",
	} {
		if got := Unmangle(text); got != text {
			t.Errorf("%q became %q", text, got)
		}
	}
}
