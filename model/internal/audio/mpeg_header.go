package audio

import (
	"bytes"
	"encoding/binary"
)

// header is the first four bytes of a frame of MPEG audio.
type header uint32

// longestFrame is that of layer II at 160 kbit/s and 8 kHz.
const longestFrame = 2881

const (
	paddingBit   header = 1 << 9
	bitRateBits  header = 15 << 12
	highestRate  header = 14 << 12
	unprotected  header = 1 << 16
	constantBits header = 0xFFFE0C00 // sync, version, layer and sample rate
)

var (
	layer2Rates = [16]int{0, 32, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320, 384}
	layer3Rates = [16]int{0, 32, 40, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320}
	lowRates    = [16]int{0, 8, 16, 24, 32, 40, 48, 56, 64, 80, 96, 112, 128, 144, 160}
	// sampleRates is by version: 2.5, none, 2 and 1.
	sampleRates = [4][4]int{{11025, 12000, 8000}, {}, {22050, 24000, 16000}, {44100, 48000, 32000}}
)

// headerAt returns the header that data starts with, or 0. Layer I and free bit rates, which no book uses, are not known.
func headerAt(data []byte) header {
	if len(data) < 4 || data[0] != 0xFF {
		return 0
	}
	h := header(binary.BigEndian.Uint32(data))
	if h>>21 != 0x7FF || h.layer() != 2 && h.layer() != 3 || h.bitRate() == 0 || h.sampleRate() == 0 {
		return 0
	}
	return h
}

func (h header) mpeg1() bool { return h>>19&3 == 3 }

func (h header) layer() int { return 4 - int(h>>17&3) }

func (h header) sampleRate() int { return sampleRates[h>>19&3][h>>10&3] }

func (h header) like(other header) bool { return h&constantBits == other&constantBits }

func (h header) format() Format {
	if h.layer() == 2 {
		return MP2
	}
	return MP3
}

func (h header) bitRate() int {
	switch index := h >> 12 & 15; {
	case !h.mpeg1():
		return lowRates[index]
	case h.layer() == 2:
		return layer2Rates[index]
	default:
		return layer3Rates[index]
	}
}

func (h header) channels() int {
	if h>>6&3 == 3 {
		return 1
	}
	return 2
}

func (h header) samples() int64 {
	if h.layer() == 3 && !h.mpeg1() {
		return 576
	}
	return 1152
}

// meanLength is the length of a frame over many, of which some have a byte of padding.
func (h header) meanLength() float64 {
	return float64(h.samples()*125*int64(h.bitRate())) / float64(h.sampleRate())
}

func (h header) length() int {
	return int(h.samples())*125*h.bitRate()/h.sampleRate() + int(h>>9&1)
}

// sideEnd returns where the side data of a layer III frame without a checksum ends.
func (h header) sideEnd() int {
	switch {
	case h.mpeg1() && h.channels() == 2:
		return 4 + 32
	case h.mpeg1() || h.channels() == 2:
		return 4 + 17
	}
	return 4 + 9
}

// mainStart returns where the sound's own bits start in a layer III frame.
func (h header) mainStart() int {
	if h&unprotected == 0 {
		return h.sideEnd() + 2
	}
	return h.sideEnd()
}

// chained reports whether data starts with a number of like frames, or with fewer that run to its end.
func chained(data []byte, count int) bool {
	first := headerAt(data)
	for h := first; h != 0 && h.like(first); h = headerAt(data) {
		if count--; count == 0 || len(data) == h.length() {
			return true
		}
		data = data[min(h.length(), len(data)):]
	}
	return false
}

// summary is what a first frame that holds no audio says of the others. A number that it lacks is 0.
type summary struct {
	frames, bytes int64
	// delay and padding count the samples that the encoder added before and after the sound.
	delay, padding int64
}

// decoderDelay is the number of samples by which every layer III decoder is late.
const decoderDelay = 529

// summaryOf reads a Xing, Info or VBRI frame.
func summaryOf(h header, frame []byte) (s summary, ok bool) {
	number := func(at int) int64 {
		if at+4 > len(frame) {
			return 0
		}
		return int64(binary.BigEndian.Uint32(frame[at:]))
	}
	has := func(at int, sign string) bool { return at < len(frame) && bytes.HasPrefix(frame[at:], []byte(sign)) }
	at := h.sideEnd()
	switch {
	case has(36, "VBRI"):
		return summary{bytes: number(46), frames: number(50)}, true
	case !has(at, "Xing") && !has(at, "Info"):
		return s, false
	}
	flags := number(at + 4)
	at += 8
	if flags&1 != 0 {
		s.frames, at = number(at), at+4
	}
	if flags&2 != 0 {
		s.bytes, at = number(at), at+4
	}
	at += int(flags>>2&1*100 + flags>>3&1*4)
	if has(at, "LAME") || has(at, "Lav") {
		both := number(at + 20)
		s.delay, s.padding = both>>12&0xFFF, both&0xFFF
	}
	return s, true
}
