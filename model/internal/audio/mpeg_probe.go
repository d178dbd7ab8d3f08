package audio

import (
	"bytes"
	"math"
)

const (
	// smallFile is the size up to which a walk costs no more than a probe.
	smallFile = 16 << 10
	// places is the number of places that are probed between a file's start and its end.
	places = 2
)

// probe counts the frames from the summary, or from the size if the bit rate is
// constant. It reports whether all that it saw of the file bears that count out.
func (f *frames) probe() bool {
	h, from := f.first, f.pos
	g := grid{header: h, from: from, padded: true, unpadded: true}
	end, sound := f.size, f.gap.Bytes == 0
	if f.packed > 0 {
		sound = sound && f.trusted(0.8) && g.follow(f.cursor, window/2)
		if !g.holds(end) && (g.holds(end-id3v1Len) || f.summary.bytes == end-id3v1Len-f.start) {
			end, f.tagged = end-id3v1Len, true
		}
	} else {
		sound = sound && g.follow(f.cursor, len(f.ahead))
		for i := range int64(places) {
			f.skipTo(from + (f.size-from)*(i+1)/(places+1))
			sound = sound && g.follow(f.cursor, g.span())
		}
		f.skipTo(f.size - int64(g.span()) - id3v1Len)
		if tail := f.peek(window); len(tail) >= id3v1Len && bytes.HasPrefix(tail[len(tail)-id3v1Len:], []byte("TAG")) {
			end, f.tagged = end-id3v1Len, true
		}
		sound = sound && g.follow(f.cursor, int(end-f.pos)) && f.pos == end
	}
	f.last, f.bytes, f.variable = h, end-from, g.variable
	switch s := f.summary; {
	case g.holds(end):
		f.count = g.count(end)
	case g.variable && s.frames > 0 && s.bytes >= end-from && s.bytes <= end-f.start:
		f.count = s.frames
	default:
		return false
	}
	f.samples = f.count * h.samples()
	return sound && f.frames <= f.count+1
}

// grid tells whether the frames that were seen lie where a constant bit rate puts them.
type grid struct {
	header
	from     int64
	variable bool
	// Most encoders pad some frames to keep the bit rate exact, and a few never do.
	padded, unpadded bool
}

// span is enough bytes to hold three frames, wherever it starts.
func (g *grid) span() int {
	if g.variable {
		return 4 * (g.header&^bitRateBits | highestRate).length()
	}
	return 4 * (g.length() + 1)
}

// follow reports whether the next bytes are frames, from the first that starts in them. It moves past the whole ones.
func (g *grid) follow(c *cursor, n int) bool {
	if c.pos == g.from {
		n = max(n, g.span())
	}
	data, at := c.peek(n), 0
	for at < len(data) && (!headerAt(data[at:]).like(g.header) || !chained(data[at:], 3)) {
		at++
	}
	if at > len(data)/2 || at > 0 && c.pos == g.from {
		return false
	}
	for at+4 <= len(data) {
		h := headerAt(data[at:])
		if !h.like(g.header) {
			return false
		}
		if at+h.length() > len(data) {
			break
		}
		g.variable = g.variable || h&bitRateBits != g.header&bitRateBits
		g.padded, g.unpadded = g.fits(c.pos + int64(at))
		at += h.length()
	}
	c.skip(int64(at))
	return true
}

// fits says on which of the grids that are still possible a frame could start at an offset.
func (g *grid) fits(offset int64) (padded, unpadded bool) {
	off := math.Remainder(float64(offset-g.from), g.meanLength())
	return g.padded && math.Abs(off) < 1.5, g.unpadded && (offset-g.from)%int64(g.meanLength()) == 0
}

func (g *grid) holds(end int64) bool {
	padded, unpadded := g.fits(end)
	return !g.variable && (padded || unpadded)
}

// count returns the number of frames before an end that the grid holds.
func (g *grid) count(end int64) int64 {
	if _, unpadded := g.fits(end); unpadded {
		return (end - g.from) / int64(g.meanLength())
	}
	return int64(math.Round(float64(end-g.from) / g.meanLength()))
}
