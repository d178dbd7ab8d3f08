package library

import (
	"bytes"
	"encoding/binary"
	"math"
	"strconv"
	"strings"

	"golang.org/x/text/collate"
	"golang.org/x/text/language"

	"dtbmeta/model/catalog"
)

// alphabets is the end of Latin, Greek and Cyrillic in Unicode.
const alphabets = 0x500

// keyMaker makes the bytes that rows sort by. A collator is too slow to ask about
// every cell of a large library, so it is asked about each letter and each pair of
// letters once, and about whole words only where the language weighs two letters as one.
type keyMaker struct {
	collator *collate.Collator
	buffer   collate.Buffer
	weights  [alphabets][]byte
	pairs    [alphabets]*[alphabets]pairing
	// room is what is left of the block that keys are cut from.
	room []byte
}

type pairing uint8

const (
	untried pairing = iota
	apart
	together
)

func newKeyMaker(tag language.Tag) *keyMaker {
	return &keyMaker{collator: collate.New(tag, collate.Loose)}
}

// key is empty for an empty cell.
func (k *keyMaker) key(r *Row, c Column) []byte {
	switch {
	case c.kind == statusColumn:
		return statusKey(r)
	case c.kind == pathColumn:
		return k.textKey(r.Location.Root)
	case c.kind == durationColumn && r.Duration > 0:
		return number(int64(r.Duration))
	}
	text := r.Text(c)
	if text == "" {
		return nil
	}
	if c.kind == fieldColumn && r.Err == nil {
		switch r.schema.Field(c.key).Kind {
		case catalog.KindClock:
			if d, ok := catalog.ParseClock(text); ok {
				return number(int64(d))
			}
		case catalog.KindInteger:
			if n, err := strconv.ParseInt(text, 10, 64); err == nil && n >= 0 {
				return number(n)
			}
		}
	}
	return k.textKey(text)
}

// number is a key that comes before that of any text.
func number(n int64) []byte { return binary.BigEndian.AppendUint64(make([]byte, 1, 9), uint64(n)) }

func statusKey(r *Row) []byte {
	if r.Err != nil {
		return []byte{0xFF}
	}
	count := func(n int) int64 { return int64(min(n, math.MaxInt16)) }
	return number(count(r.Tally.Errors)<<40 | count(r.Tally.Warnings)<<24 | count(r.Tally.Hints)<<8)
}

// textKey orders by letters, and runs of digits by value. Texts that differ only in case or accents end up side by side.
func (k *keyMaker) textKey(text string) []byte {
	const block, telling = 256 << 10, 1000
	text = text[:min(len(text), telling)]
	if cap(k.room) < 4*len(text)+8 {
		k.room = make([]byte, 0, block)
	}
	key := k.room
	for rest := text; rest != ""; {
		digits, end := isDigit(rune(rest[0])), 1
		for end < len(rest) && isDigit(rune(rest[end])) == digits {
			end++
		}
		if digits {
			value := strings.TrimLeft(rest[:end], "0")
			key = append(append(append(key, k.weight('0')...), byte(min(len(value), math.MaxUint8))), value...)
		} else {
			key = k.appendLetters(key, rest[:end])
		}
		rest = rest[end:]
	}
	key = append(append(key, 0, 0), text...)
	k.room = key[len(key):]
	return key
}

func (k *keyMaker) appendLetters(key []byte, letters string) []byte {
	start, last := len(key), rune(0)
	for _, c := range letters {
		if c >= alphabets || k.pairing(last, c) == together {
			return append(key[:start], k.collated(letters)...)
		}
		if w := k.weight(c); len(w) == 2 {
			key = append(key, w[0], w[1])
		} else {
			key = append(key, w...)
		}
		last = c
	}
	return key
}

// collated lasts until the next call.
func (k *keyMaker) collated(text string) []byte {
	k.buffer.Reset()
	return k.collator.KeyFromString(&k.buffer, text)
}

func (k *keyMaker) weight(c rune) []byte {
	if k.weights[c] == nil {
		k.weigh(c)
	}
	return k.weights[c]
}

func (k *keyMaker) weigh(c rune) { k.weights[c] = append([]byte{}, k.collated(string(c))...) }

func (k *keyMaker) pairing(a, b rune) pairing {
	if after := k.pairs[a]; after != nil && after[b] != untried {
		return after[b]
	}
	return k.try(a, b)
}

func (k *keyMaker) try(a, b rune) pairing {
	if k.pairs[a] == nil {
		k.pairs[a] = new([alphabets]pairing)
	}
	k.pairs[a][b] = together
	if separate := append(bytes.Clone(k.weight(a)), k.weight(b)...); bytes.Equal(separate, k.collated(string(a)+string(b))) {
		k.pairs[a][b] = apart
	}
	return k.pairs[a][b]
}
