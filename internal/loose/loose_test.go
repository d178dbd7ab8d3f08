package loose

import "testing"

func TestFold(t *testing.T) {
	for text, want := range map[string]string{" Éditeur ": "editeur", "SÍ": "si", "aujourd’hui": "aujourd'hui", "点字": "点字"} {
		if got := Fold(text); got != want {
			t.Errorf("%q became %q", text, got)
		}
	}
}
