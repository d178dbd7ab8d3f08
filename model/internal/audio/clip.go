package audio

import (
	"errors"
	"io"
	"math"
	"slices"
	"time"
)

// The reasons why a clip cannot be cut.
var (
	ErrNotAudio = errors.New("the file is not audio")
	ErrPastEnd  = errors.New("the file ends before the clip begins")
)

// Excerpt describes the file that Cut wrote.
type Excerpt struct {
	Format Format
	// Uncut is set when it is the whole file, in which the player must find the clip.
	Uncut bool
}

// Cut writes a file that plays from begin to end, or to the end of the audio if that is 0.
func Cut(w io.Writer, f File, begin, end time.Duration) (excerpt Excerpt, err error) {
	c := newCursor(f, true)
	defer c.close()
	if end <= 0 {
		end = maxLength
	}
	c.skipTags()
	excerpt.Format = formatOf(c.peek(16))
	switch excerpt.Format {
	case "":
		excerpt.Format, err = cutMPEG(w, c, begin, end)
	case WAV:
		err = cutWAV(w, c, begin, end)
	default:
		excerpt.Uncut = true
		_, err = io.Copy(w, c)
	}
	if c.err != nil {
		return excerpt, c.err
	}
	return excerpt, err
}

func cutWAV(out io.Writer, c *cursor, begin, end time.Duration) error {
	w := readWave(c)
	if !w.hasData || w.blockSize() == 0 {
		return ErrNotAudio
	}
	size := w.present(c)
	offset := func(d time.Duration) int64 {
		return min(countOf(d, w.byteRate())+w.blockSize()/2, size) / w.blockSize() * w.blockSize()
	}
	length := min(offset(end)-offset(begin), math.MaxInt32)
	if length <= 0 {
		return ErrPastEnd
	}
	format := slices.Concat(w.format, make([]byte, len(w.format)&1))
	head := le.AppendUint32([]byte("RIFF"), uint32(20+int64(len(format))+length))
	head = le.AppendUint32(append(head, "WAVEfmt "...), uint32(len(format)))
	head = le.AppendUint32(append(append(head, format...), "data"...), uint32(length))
	if _, err := out.Write(head); err != nil {
		return err
	}
	c.skip(offset(begin))
	_, err := io.CopyN(out, c, length)
	return err
}

// maxExcerpt bounds the memory of a clip of MPEG audio: over an hour at 128 kbit/s.
const maxExcerpt = 64 << 20

// cutMPEG writes whole frames, with enough before the clip for a decoder to settle. An Info frame tells the decoder what to drop.
func cutMPEG(out io.Writer, c *cursor, begin, end time.Duration) (Format, error) {
	f := openFrames(c)
	if f.first == 0 {
		return "", ErrNotAudio
	}
	// A sample depends on the two granules before its own.
	const settling = 2 * 576
	var late int64
	if f.delay+f.padding > 0 {
		late = f.delay + decoderDelay
	}
	rate, each := int64(f.first.sampleRate()), f.first.samples()
	from, to := countOf(begin, rate)+late, countOf(end, rate)+late
	var data, reservoir []byte
	var count int64
	for h := f.next(); h != 0 && f.count*each < to && len(data) < maxExcerpt; h = f.next() {
		frame := f.peek(h.length())
		if (f.count+1)*each <= from-settling {
			reservoir = append(reservoir[max(len(reservoir)-maxReservoir, 0):], frame[min(h.mainStart(), len(frame)):]...)
		} else {
			data, count = append(data, frame...), count+1
		}
		f.take(h)
	}
	if f.count*each <= from || to <= from {
		return f.first.format(), ErrPastEnd
	}
	if f.first.layer() == 3 {
		if len(reservoir) > 0 {
			data, count = append(reservoirFrame(f.first, reservoir), data...), count+1
		}
		data = append(infoFrame(f.first, summary{
			frames: count, bytes: int64(len(data)),
			delay: from - (f.count-count)*each - decoderDelay, padding: max(f.count*each-to, 0) + decoderDelay,
		}), data...)
	}
	_, err := out.Write(data)
	return f.first.format(), err
}

// maxReservoir is how far back in the frames before it a frame's own bits may start.
const maxReservoir = 511

// silentFrame returns an empty frame with that much room after its side data, or with the most that it can have.
func silentFrame(like header, room int) (header, []byte) {
	h := like&^paddingBit | unprotected
	for h.length() < h.mainStart()+room && h&bitRateBits < highestRate {
		h += 1 << 12
	}
	return h, be.AppendUint32(make([]byte, 0, h.length()), uint32(h))[:h.length()]
}

// reservoirFrame carries the bits that earlier frames hold for later ones. The earlier frames
// themselves would take longer than an Info frame can tell a decoder to drop.
func reservoirFrame(like header, reservoir []byte) []byte {
	room := min(len(reservoir), maxReservoir)
	if !like.mpeg1() {
		room = min(room, maxReservoir/2)
	}
	_, frame := silentFrame(like, room)
	copy(frame[len(frame)-room:], reservoir[len(reservoir)-room:])
	return frame
}

// infoFrame returns a frame that holds a summary, in LAME's form.
func infoFrame(like header, s summary) []byte {
	const needed, mostSamples = 16 + 36, 0xFFF
	h, frame := silentFrame(like, needed)
	frame = frame[:h.sideEnd()]
	frame = be.AppendUint32(append(frame, "Info\x00\x00\x00\x03"...), uint32(s.frames))
	frame = be.AppendUint32(frame, uint32(s.bytes)+uint32(h.length()))
	frame = append(frame, "LAME3.100\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00"...)
	frame = be.AppendUint32(frame, uint32(min(max(s.delay, 0), mostSamples)<<12|min(s.padding, mostSamples)))
	return frame[:h.length()]
}
