package patch

import (
	"errors"
	"strings"
	"testing"
)

func TestEditsLeadThereAndBack(t *testing.T) {
	const before, after = "one two three", "zero one 2 three"
	edits := Edits{{0, nil, []byte("zero ")}, {4, []byte("two"), []byte("2")}}
	var there, back strings.Builder
	if err := edits.Apply(&there, strings.NewReader(before)); err != nil || there.String() != after {
		t.Errorf("got %q, %v", there.String(), err)
	}
	if err := edits.Reversed().Apply(&back, strings.NewReader(after)); err != nil || back.String() != before {
		t.Errorf("reversed: got %q, %v", back.String(), err)
	}
	if edits.Growth() != 3 || edits.End() != 7 {
		t.Errorf("growth %d and end %d, want 3 and 7", edits.Growth(), edits.End())
	}
	for _, other := range []string{"one TWO three", "one t", ""} {
		if err := edits.Apply(&there, strings.NewReader(other)); !errors.Is(err, ErrMismatch) {
			t.Errorf("on %q: %v", other, err)
		}
	}
}
