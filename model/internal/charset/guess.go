package charset

import (
	"bytes"
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/gogs/chardet"
)

// Clues are what the rest of a book says of a file's encoding.
type Clues struct {
	// Language is the book's language tag, or "".
	Language string
	// Likely is the encoding of the book's NCC or package, or "".
	Likely Encoding
	// Mistaken is an encoding that the NCC or package declares and is not in, or "".
	Mistaken Encoding
	// Others returns some of the book's other files. It may be nil, and is called only when the file leaves doubt.
	Others func() [][]byte
}

// Reconsider weighs what Decode could only take on trust or assume. A file that is UTF-8 but for
// stray bytes is read as UTF-8. Where nothing that fits is declared, or what is declared gives
// nonsense in the book's language, the encoding is Guessed from the clues and the bytes.
func (t Text) Reconsider(clues Clues) Text {
	if t.Plain || t.Basis < Declared || t.Encoding == ISO2022JP {
		return t
	}
	sample, own := appendSample(nil, t.Raw), writingsOf(clues.Language)
	if t.isStrayedUTF8(sample, own, clues.Likely) {
		return decode(t.Raw, UTF8, Evident)
	}
	if t.Basis == Guessed {
		return t.guess(sample, own, clues)
	}
	if t.Encoding == clues.Mistaken && clues.Likely.legacy() {
		if other := decode(t.Raw, clues.Likely, Guessed); !other.Lossy && !read(sample, clues.Likely, writings).garbled() {
			return t.unlessAlike(other)
		}
	}
	if e, ok := t.betterThanDeclared(sample, own); ok {
		if other := decode(t.Raw, e, Guessed); !other.Lossy {
			return t.unlessAlike(other)
		}
	}
	return t
}

func (t Text) unlessAlike(other Text) Text {
	if bytes.Equal(t.UTF8, other.UTF8) {
		return t
	}
	return other
}

// legacy reports whether the encoding is one that could be guessed.
func (e Encoding) legacy() bool {
	return e != "" && e != UTF8 && e != ASCII && e != ISO2022JP && !e.Wide()
}

// meant reports whether a declaration outweighs the book's language. A Western encoding is what tools declare unasked.
func (e Encoding) meant() bool { return e != Windows1252 && e != "iso-8859-1" && e != "iso-8859-15" }

// isStrayedUTF8 allows for the pairs of bytes in other encodings that are UTF-8 by chance.
func (t Text) isStrayedUTF8(sample []byte, own []writing, likely Encoding) bool {
	letters, strays := countUTF8(t.Raw)
	if strays == 1 && t.Basis == Guessed && likely == UTF8 && declaredLegacy(t.Raw) == "" {
		return true
	}
	if letters < strays || letters >= 10*strays {
		return letters >= strays
	}
	asUTF8 := read(sample, UTF8, writings)
	rivals := rank(sample, own, t.Encoding)
	return !asUTF8.garbled() && asUTF8.score > rivals[0].score
}

// betterThanDeclared is slow to doubt a declaration: one foreign name does not do it.
func (t Text) betterThanDeclared(sample []byte, own []writing) (Encoding, bool) {
	declared := read(sample, t.Encoding, orElse(own, writings))
	// Slovenian and Hungarian may have only one letter that a Western encoding lacks.
	const manyWords = 3
	suspect := declared.varied || declared.foreign >= manyWords && foreignWords(sample, t.Encoding, own) >= manyWords
	if !suspect || t.Encoding.meant() && declared.faults == 0 && read(sample, t.Encoding, writings).foreign == 0 {
		return "", false
	}
	if len(own) > 0 {
		best := rank(sample, own)[0]
		if best.score > declared.score+0.05 && best.misfits()*4 <= declared.misfits() && !t.refersBeyond(best.encoding) {
			return best.encoding, true
		}
	}
	if !declared.garbled() {
		return "", false
	}
	// The book's language may be a tool's default.
	best := detect(sample, rank(sample, writings))[0]
	return best.encoding, best.all >= 4 && best.misfits() <= 0.1 && best.score > read(sample, t.Encoding, writings).score+0.5
}

// foreignWords counts the different words of a sample that have a letter which its language lacks.
func foreignWords(sample []byte, e Encoding, own []writing) int {
	foreign := func(c rune) bool {
		return c >= utf8.RuneSelf && len(own) > 0 && !slices.ContainsFunc(own, func(w writing) bool { return w.weigh(c) > 0 })
	}
	words := map[string]bool{}
	for word := range strings.FieldsFuncSeq(strings.ToLower(string(decode(sample, e, Guessed).UTF8)), func(c rune) bool { return !isLetter(c) }) {
		if strings.ContainsFunc(word, foreign) {
			words[word] = true
		}
	}
	return len(words)
}

func orElse(own, all []writing) []writing {
	if len(own) > 0 {
		return own
	}
	return all
}

var reference = regexp.MustCompile(`&#([0-9]{3,5}|x[0-9A-Fa-f]{3,4});`)

// refersBeyond reports whether the file writes as a number a letter that the declared
// encoding lacks and the other has. Its maker then knew which encoding it was in.
func (t Text) refersBeyond(other Encoding) bool {
	return slices.ContainsFunc(reference.FindAllSubmatch(t.Raw, 50), func(m [][]byte) bool {
		digits, hexadecimal := strings.CutPrefix(string(m[1]), "x")
		base := 10
		if hexadecimal {
			base = 16
		}
		n, _ := strconv.ParseInt(digits, base, 32)
		c := rune(n)
		return isLetter(c) && other.holds(c, string(c)) && !t.Encoding.holds(c, string(c))
	})
}

func (t Text) guess(sample []byte, own []writing, clues Clues) Text {
	// A declaration that Decode passed over has bytes against it, which may be few.
	declared := declaredLegacy(t.Raw)
	hinted := []Encoding{declared, clues.Likely}
	if clues.Others != nil {
		for _, raw := range clues.Others() {
			hinted = append(hinted, declaredLegacy(raw))
			if other := Decode(raw); !other.Plain && other.Encoding.legacy() {
				sample = appendSample(sample, raw)
			}
		}
	}
	hinted = slices.DeleteFunc(hinted, func(e Encoding) bool { return !e.legacy() })
	e := bestFor(sample, own, hinted)
	if e == declared {
		return decode(t.Raw, e, Declared)
	}
	return decode(t.Raw, e, Guessed)
}

// bestFor takes an encoding that the book declares if it reads well, then one of the book's language, then any.
func bestFor(sample []byte, own []writing, hinted []Encoding) Encoding {
	for _, e := range hinted {
		if e.meant() && read(sample, e, writings).misfits() <= 0.05 {
			return e
		}
	}
	favour := func(readings []reading) reading {
		for i, r := range readings {
			if slices.Contains(hinted, r.encoding) {
				readings[i].score += 0.15
			}
		}
		return slices.MaxFunc(readings, func(a, b reading) int { return cmp.Compare(a.score, b.score) })
	}
	var best reading
	if len(own) > 0 {
		best = favour(rank(sample, own, hinted...))
	}
	if len(own) == 0 || best.faults*10 > best.all || best.all >= 10 && best.misfits() > 0.3 {
		if free := favour(detect(sample, rank(sample, writings, hinted...))); len(own) == 0 || free.all >= 3 && free.score > best.score+0.4 {
			best = free
		}
	}
	return best.encoding
}

func declaredLegacy(raw []byte) Encoding {
	for label := range declarations(raw) {
		if e, ok := Lookup(label); ok && e.legacy() {
			return e
		}
	}
	return ""
}

// rank reads a sample in the encodings of some writings and in further ones, and puts the best first.
func rank(sample []byte, among []writing, further ...Encoding) []reading {
	encodings := slices.Clone(further)
	for _, w := range among {
		encodings = append(encodings, w.encodings...)
	}
	var readings []reading
	for i, e := range encodings {
		if slices.Contains(encodings[:i], e) {
			continue
		}
		users := slices.DeleteFunc(slices.Clone(among), func(w writing) bool { return !slices.Contains(w.encodings, e) })
		readings = append(readings, read(sample, e, orElse(users, orElse(among, writings))))
	}
	return sorted(readings)
}

func sorted(readings []reading) []reading {
	slices.SortStableFunc(readings, func(a, b reading) int { return cmp.Compare(b.score, a.score) })
	return readings
}

// detect lets the statistics of ICU's detector settle what the letters alone leave close.
func detect(sample []byte, readings []reading) []reading {
	results, _ := chardet.NewTextDetector().DetectAll(sample) // its one error is that it has no answer
	for i, r := range readings {
		confidence := 0
		for _, result := range results {
			e, _ := Lookup(result.Charset)
			if e == r.encoding || detectorNames[e] == r.encoding {
				confidence = max(confidence, result.Confidence)
			}
		}
		// On a word or two it answers at random.
		readings[i].score += 0.3 * float64(confidence) / 100 * min(float64(r.all)/10, 1)
	}
	return sorted(readings)
}

// detectorNames holds the encodings that the detector names by a relative with the same letters.
var detectorNames = map[Encoding]Encoding{
	"iso-8859-1": Windows1252, "iso-8859-2": "windows-1250", "iso-8859-7": "windows-1253", "iso-8859-8": "windows-1255",
	"iso-8859-8-i": "windows-1255", "iso-8859-9": "windows-1254", "gb18030": "gbk",
}

// Overrule reads a file in the encoding that the user chose. If the file itself speaks against that, Likelier says what for.
func (t Text) Overrule(chosen Encoding) Text {
	if t.Plain && !chosen.Wide() {
		return t
	}
	other := DecodeAs(t.Raw, chosen)
	if chosen == t.Encoding || bytes.Equal(other.UTF8, t.UTF8) && (chosen != UTF8 || t.Basis == Guessed) {
		return other
	}
	sample := appendSample(nil, t.Raw)
	if t.Basis < Declared || chosen == UTF8 || chosen.legacy() && read(sample, chosen, writings).garbled() && !read(sample, t.Encoding, writings).garbled() {
		other.Likelier = t.Encoding
	}
	return other
}
