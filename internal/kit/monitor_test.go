package kit

import (
	"testing"

	"fyne.io/fyne/v2"
)

func TestAWindowIsNoLargerThanTheScreen(t *testing.T) {
	wanted := fyne.NewSize(1240, 700)
	for s, want := range map[monitor]fyne.Size{
		{}:                wanted,
		{1920, 1040, 96}:  wanted,
		{1024, 728, 96}:   fyne.NewSize(1008, 688),
		{1920, 1008, 144}: fyne.NewSize(1240, 632),
	} {
		if got := s.fit(wanted); got != want {
			t.Errorf("%v: got %v, want %v", s, got, want)
		}
	}
}
