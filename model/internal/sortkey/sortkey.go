// Package sortkey sorts a hundred thousand texts as a language orders them, quickly enough for a click.
package sortkey

import (
	"bytes"
	"math"
	"strings"

	"golang.org/x/text/collate"
	"golang.org/x/text/language"
)

// alphabets is the end of Latin, Greek and Cyrillic in Unicode.
const alphabets = 0x500

// Maker makes the bytes that rows sort by. A collator is too slow to ask about
// every cell of a large library, so it is asked about each letter and each pair of
// letters once, and about whole words only where the language weighs two letters as one.
type Maker struct {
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

// New returns a Maker for one goroutine.
func New(tag language.Tag) *Maker {
	return &Maker{collator: collate.New(tag, collate.Loose)}
}

// Key orders by letters, and runs of digits by value. Texts that differ only in case or accents end up side by side.
func (k *Maker) Key(text string) []byte {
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

func (k *Maker) appendLetters(key []byte, letters string) []byte {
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
func (k *Maker) collated(text string) []byte {
	k.buffer.Reset()
	return k.collator.KeyFromString(&k.buffer, text)
}

func (k *Maker) weight(c rune) []byte {
	if k.weights[c] == nil {
		k.weigh(c)
	}
	return k.weights[c]
}

func (k *Maker) weigh(c rune) { k.weights[c] = append([]byte{}, k.collated(string(c))...) }

func (k *Maker) pairing(a, b rune) pairing {
	if after := k.pairs[a]; after != nil && after[b] != untried {
		return after[b]
	}
	return k.try(a, b)
}

func (k *Maker) try(a, b rune) pairing {
	if k.pairs[a] == nil {
		k.pairs[a] = new([alphabets]pairing)
	}
	k.pairs[a][b] = together
	if separate := append(bytes.Clone(k.weight(a)), k.weight(b)...); bytes.Equal(separate, k.collated(string(a)+string(b))) {
		k.pairs[a][b] = apart
	}
	return k.pairs[a][b]
}

func isDigit(c rune) bool { return c >= '0' && c <= '9' }
