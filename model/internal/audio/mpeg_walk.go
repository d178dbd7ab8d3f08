package audio

import (
	"bytes"
	"encoding/binary"
	"time"

	"dtbmeta/model/internal/id3"
)

const id3v1Len = 128

// frames goes through the frames of MPEG audio, and notes what lies between them.
type frames struct {
	*cursor
	first header // of the audio
	summary
	// start is the offset of the first frame, which may be the summary's.
	start int64

	last         header
	count, bytes int64
	length       time.Duration // of the frames before the last change of sample rate
	samples      int64         // since then
	variable     bool
	cut, tagged  bool
	tags         int
	gap          Gap
}

// openFrames moves to the first frame of audio. first is 0 if there is none.
func openFrames(c *cursor) *frames {
	f := &frames{cursor: c}
	h := f.seek()
	if f.start, f.first = c.pos, h; h == 0 {
		return f
	}
	if s, ok := summaryOf(h, c.peek(h.length())); ok {
		f.summary = s
		c.skip(int64(h.length()))
		if next := headerAt(c.peek(4)); next != 0 {
			f.first = next
		}
	}
	return f
}

// next returns the header of the frame at the cursor, which the caller then takes, or 0 at the end.
func (f *frames) next() header {
	h := headerAt(f.peek(4))
	if h == 0 || !h.like(f.first) && !h.like(f.last) {
		h = f.seek()
	}
	if h != 0 && int64(h.length()) > f.left() {
		f.cut = true
		return 0
	}
	return h
}

func (f *frames) take(h header) {
	if !h.like(f.last) {
		f.length, f.samples = f.elapsed(), 0
	}
	f.variable = f.variable || h&bitRateBits != f.first&bitRateBits
	f.last, f.count, f.bytes, f.samples = h, f.count+1, f.bytes+int64(h.length()), f.samples+h.samples()
	f.skip(int64(h.length()))
}

func (f *frames) elapsed() time.Duration {
	return f.length + timeOf(f.samples, int64(f.last.sampleRate()))
}

// seek moves on to the next frame that others bear out, passing over tags, and returns 0 if there is none.
func (f *frames) seek() header {
	var junk, zeros int64
	var found header
	for found == 0 && f.left() > 0 && (f.first != 0 || junk-zeros < maxJunk && f.tags < maxParts) {
		data := f.peek(glance)
		if size := f.tagLength(data); size > 0 && f.tags < maxParts {
			f.tags++
			// An APE tag that has only a footer was taken for junk until now.
			junk = max(junk-footedLength(data), 0)
			f.skip(size)
			continue
		}
		// Among other bytes, a false header is likely enough to need more witnesses.
		if h := headerAt(data); h != 0 {
			witnesses := int(2 + 2*min(junk, 1))
			if chained(f.peek(h.length()+4), 2) && chained(f.peek(witnesses*longestFrame), witnesses) && (junk == 0 || int64(h.length()) < f.left()) {
				found = h
				break
			}
			data = f.peek(glance)
		}
		n := 1
		for n < len(data) && !mayStart[data[n]] {
			n++
		}
		junk, zeros = junk+int64(n), zeros+int64(bytes.Count(data[:min(n, len(data))], []byte{0}))
		f.skip(int64(n))
	}
	if junk > f.gap.Bytes {
		f.gap = Gap{At: f.elapsed(), Bytes: junk, Zeros: zeros > junk/2, Inner: f.count > 0 && found != 0}
	}
	return found
}

// mayStart marks the bytes with which a frame or a tag starts.
var mayStart = [256]bool{0xFF: true, 'I': true, 'T': true, 'A': true, 'L': true}

const apeLen, apeSign, apeIsHeader = 32, "APETAGEX", 1 << 29

// tagLength returns the length of the tag that data starts with, or 0.
func (f *frames) tagLength(data []byte) int64 {
	switch {
	case bytes.HasPrefix(data, []byte("TAG")) && (f.left() == id3v1Len || f.count > 0 && startsFile(data[min(id3v1Len, len(data)):])):
		f.tagged = true
		return id3v1Len
	case bytes.HasPrefix(data, []byte("LYRICSBEGIN")) && f.left() < maxJunk:
		return max(f.left()-id3v1Len, 1)
	case len(data) < apeLen || string(data[:8]) != apeSign:
		if size := id3.Length(data); size <= f.left() && size > 0 && data[3] <= 4 {
			return size
		}
		return 0
	case binary.LittleEndian.Uint32(data[20:])&apeIsHeader != 0:
		return apeLen + int64(binary.LittleEndian.Uint32(data[12:]))
	}
	return apeLen
}

// startsFile tells where one file was joined to the end of another.
func startsFile(data []byte) bool { return headerAt(data) != 0 || id3.Length(data) > 0 }

// footedLength returns the length of the APE tag whose footer data starts with, or 0.
func footedLength(data []byte) int64 {
	if len(data) < apeLen || string(data[:8]) != apeSign || binary.LittleEndian.Uint32(data[20:])&apeIsHeader != 0 {
		return 0
	}
	return int64(binary.LittleEndian.Uint32(data[12:]))
}

func measureMPEG(c *cursor) (Facts, error) {
	if !c.whole && c.size > MaxSize {
		if h := headerAt(c.peek(4)); h != 0 {
			return Facts{Format: h.format()}, nil
		}
		return Facts{}, nil
	}
	f := openFrames(c)
	if f.first == 0 {
		return Facts{Gap: f.gap, Tagged: f.tagged}, nil
	}
	if !c.whole && c.size > smallFile {
		if !f.probe() {
			return Facts{}, errDoubt
		}
		return f.facts(), nil
	}
	c.whole = true
	for h := f.next(); h != 0; h = f.next() {
		f.take(h)
	}
	return f.facts(), nil
}

func (f *frames) facts() Facts {
	h, all := f.first, f.elapsed()
	rate := int64(h.sampleRate())
	facts := Facts{
		Format: h.format(), SampleRate: h.sampleRate(), Channels: h.channels(), BitRate: h.bitRate(), Variable: f.variable,
		Measured: true, Padding: min(timeOf(f.delay+f.padding, rate), all), Gap: f.gap, Tagged: f.tagged,
	}
	if f.variable {
		facts.BitRate = kbits(f.bytes, all)
	}
	// Some encoders count the summary's own frame.
	if f.frames > f.count+1 {
		f.cut, facts.Stated = true, timeOf(f.frames*h.samples()-f.delay-f.padding, rate)
		facts.Padding = min(timeOf(f.delay, rate), all)
	}
	facts.Length, facts.Cut = all-facts.Padding, f.cut
	return facts
}
