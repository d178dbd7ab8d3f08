package audio

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"math"
	"slices"
	"time"
)

var le = binary.LittleEndian

// wave is the header of a WAV file.
type wave struct {
	format []byte // the fmt chunk
	// stated is the size of the data, and samples their number in a compressed file. Each is -1 if it is not given.
	stated, samples int64
	hasData         bool
}

const pcm, floating, extensible = 1, 3, 0xFFFE

var codecs = map[uint16]string{pcm: "", floating: "", 2: "ADPCM", 6: "A-law", 7: "µ-law", 0x11: "ADPCM", 0x50: "MP2", 0x55: "MP3"}

// readWave moves to the start of the data.
func readWave(c *cursor) wave {
	w := wave{stated: -1, samples: -1}
	c.skip(12)
	for range maxParts {
		head := c.peek(8 + 64)
		if len(head) < 8 || le.Uint32(head) == 0 {
			break
		}
		size := int64(le.Uint32(head[4:]))
		body := head[8:min(8+size, int64(len(head)))]
		switch name := string(head[:4]); {
		case name == "fmt " && len(body) >= 16:
			w.format = slices.Clone(body)
		case name == "fact" && len(body) >= 4:
			w.samples = int64(le.Uint32(body))
		case name == "ds64" && len(body) >= 16:
			w.stated = int64(le.Uint64(body[8:]) & math.MaxInt64)
		case name == "data":
			// A recorder that cannot go back leaves the size as nothing, or as the most that it can be.
			if size > 0 && size < math.MaxInt32-0xFFF || size > math.MaxInt32 && size < math.MaxUint32-0xFF {
				w.stated = size
			}
			c.skip(8)
			w.hasData = w.format != nil
			return w
		}
		c.skip(8 + size + size&1)
	}
	return w
}

func (w wave) codec() uint16 {
	if code := le.Uint16(w.format); code != extensible || len(w.format) < 26 {
		return code
	}
	return le.Uint16(w.format[24:])
}

func (w wave) plain() bool { return w.codec() == pcm || w.codec() == floating }

func (w wave) sampleRate() int64 { return int64(le.Uint32(w.format[4:]) & math.MaxInt32) }

func (w wave) blockSize() int64 { return int64(le.Uint16(w.format[12:])) }

func (w wave) byteRate() int64 {
	if w.plain() {
		return min(w.sampleRate()*w.blockSize(), math.MaxInt32)
	}
	return int64(le.Uint32(w.format[8:]))
}

// present returns the size of the data that is there, for a cursor at its start.
func (w wave) present(c *cursor) int64 {
	if w.stated < 0 {
		return c.left()
	}
	return min(w.stated, c.left())
}

func (w wave) timeOf(size int64) time.Duration {
	if !w.plain() && w.samples > 0 && w.stated > 0 {
		return timeOf(int64(float64(w.samples)*float64(size)/float64(w.stated)), w.sampleRate())
	}
	return timeOf(size, w.byteRate())
}

func measureWAV(c *cursor) (Facts, error) {
	w := readWave(c)
	if !w.hasData {
		rest := c.peek(glance)
		if len(rest) >= 8 && bytes.Count(rest, []byte{0}) == len(rest) {
			return Facts{Format: WAV, Measured: true, Gap: Gap{Bytes: c.left(), Zeros: true}}, nil
		}
		return Facts{Format: WAV, Measured: true, Cut: true}, nil
	}
	start, size := c.pos, w.present(c)
	facts := Facts{
		Format: WAV, SampleRate: int(w.sampleRate()), Channels: int(le.Uint16(w.format[2:])),
		Length: w.timeOf(size), Cut: size < w.stated,
	}
	facts.Measured, facts.BitRate = facts.Length > 0 || size == 0, kbits(size, facts.Length)
	var known bool
	if facts.Codec, known = codecs[w.codec()]; !known {
		facts.Codec = fmt.Sprintf("0x%04X", w.codec())
	}
	if facts.Cut {
		facts.Stated = w.timeOf(w.stated)
	}
	if !c.whole {
		return facts, c.doubtZeros(start+size, 0.5)
	}
	c.zeroRuns(start+size, func(run zeroRun) {
		inner := run.start+run.length < start+size
		if run.length > facts.Gap.Bytes && w.lost(run, inner) {
			facts.Gap = Gap{At: w.timeOf(run.start - start), Bytes: run.length, Zeros: true, Inner: inner}
		}
	})
	return facts, nil
}

// lost tells zeros that replaced sound from silence, which is zeros too: they break into a loud sound, or end the file at length.
func (w wave) lost(run zeroRun, inner bool) bool {
	const loud, pause, longPause = 2000, 500 * time.Millisecond, 15 * time.Second
	length := w.timeOf(run.length)
	switch {
	case len(run.before) == 0 || length < pause:
		return false
	case length >= longPause && !inner:
		return true
	case w.codec() != pcm || le.Uint16(w.format[14:]) != 16:
		return false
	}
	last := bytes.TrimRight(run.before, "\x00")
	for at := max(len(last)-32, 0) &^ 1; at+2 <= len(last); at += 2 {
		if sample := int16(le.Uint16(last[at:])); sample > loud || sample < -loud {
			return true
		}
	}
	return false
}
