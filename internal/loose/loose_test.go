package loose

import "testing"

func TestFold(t *testing.T) {
	for _, c := range []struct{ text, want string }{
		{" Éditeur ", "editeur"},
		{"SÍ", "si"},
		{"aujourd’hui", "aujourd'hui"},
		{"点字", "点字"},
	} {
		if got := Fold(c.text); got != c.want {
			t.Errorf("%q became %q, want %q", c.text, got, c.want)
		}
	}
}
