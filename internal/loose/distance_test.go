package loose

import "testing"

func TestDistance(t *testing.T) {
	for pair, want := range map[[2]string]int{
		{"title", "title"}: 0, {"title", "titel"}: 1, {"narrator", "narator"}: 1, {"книга", "кнега"}: 1, {"", "ab"}: 2, {"date", "data!"}: 2,
	} {
		if got := Distance([]rune(pair[0]), []rune(pair[1])); got != want {
			t.Errorf("%q: got %d, want %d", pair, got, want)
		}
	}
}
