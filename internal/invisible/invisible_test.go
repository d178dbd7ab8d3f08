package invisible

import "testing"

func TestOnlyWhatWouldLookAlikeIsSpeltOut(t *testing.T) {
	for _, c := range [][4]string{
		{"2021\u00A0", "2021", "2021[no-break space]", "2021"},
		{" a  b", "a b", "[space]a [space]b", "a b"},
		{"lib\u200B-1\x07", "lib-1", "lib[zero-width space]-1[U+0007]", "lib-1"},
		{"Cafe\u0301", "Café", "Cafe[U+0301]", "Café"},
		{"می\u200Cرود", "میرود", "می[U+200C]رود", "میرود"},
		{"Qui\u00A0?", "Quoi\u00A0?", "Qui\u00A0?", "Quoi\u00A0?"},
	} {
		if a, b := Contrast(c[0], c[1]); a != c[2] || b != c[3] {
			t.Errorf("%q and %q are shown as %q and %q", c[0], c[1], a, b)
		}
	}
}

func TestAJoinerThatSpellsAWordIsNoStray(t *testing.T) {
	if got := ShowStrays("می\u200Cرود 20\u200E21"); got != "می\u200Cرود 20[U+200E]21" {
		t.Error(got)
	}
}
