package uia

import (
	"testing"

	"dtbmeta/internal/speech"
)

const character, word, line, document textUnit = 0, 2, 3, 6

func TestSpansMoveByUnits(t *testing.T) {
	n := &speech.Node{Role: speech.Entry, Value: "Un été\nà Paris"}
	for _, c := range []struct {
		from  span
		unit  textUnit
		count int
		to    span
		moved int
	}{
		{span{0, 0}, character, 2, span{2, 2}, 2},
		{span{13, 13}, character, 5, span{14, 14}, 1},
		{span{13, 14}, character, 1, span{13, 14}, 0},
		{span{4, 4}, word, -1, span{3, 3}, -1},
		{span{4, 5}, word, -1, span{0, 3}, -1},
		{span{0, 3}, word, 99, span{9, 14}, 3},
		{span{2, 4}, line, 1, span{7, 14}, 1},
		{span{0, 0}, line, -1, span{0, 0}, 0},
		{span{5, 5}, document, 1, span{14, 14}, 1},
	} {
		if to, moved := c.from.move(n, c.unit, c.count); to != c.to || moved != c.moved {
			t.Errorf("%v by %d of unit %d: got %v, %d", c.from, c.count, c.unit, to, moved)
		}
	}
	if to, moved := (span{3, 5}).moveEndpoint(n, 1, word, -2); to != (span{0, 0}) || moved != -2 {
		t.Errorf("an end that passes the start: got %v, %d", to, moved)
	}
	if got := (span{10, 99}).within(n).expand(n, line); got != (span{7, 14}) {
		t.Errorf("the line is %v", got)
	}
	if got, ok := (span{0, 14}).find(n, "É", true, true); !ok || got != (span{5, 6}) {
		t.Errorf("found %v, %v", got, ok)
	}
}
