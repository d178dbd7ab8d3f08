package audio

import (
	"bytes"
	"encoding/binary"
	"math"
	"strings"
)

var be = binary.BigEndian

// movie gathers what the boxes of an MP4 or 3GP file say of its first sound track.
type movie struct {
	*cursor
	Facts
	boxes int
	doubt error

	track, sound track
	indexed      bool  // the moov box was there, whole
	blanked      bool  // zeros stand where it should be
	fragmented   bool  // its lengths are spread over the file, and are not added up
	stated, data int64 // the size of the media data, and how much of it is there
	// zerosAt is how far into the media data the Gap is.
	zerosAt int64
}

type track struct {
	isSound              bool
	scale, length, delay int64
	codec                string
	sampleRate, channels int
}

// lostZeros is a run of zeros longer than any frame of AAC or AMR.
const lostZeros = 4096

func measureMP4(c *cursor, format Format) (Facts, error) {
	m := &movie{cursor: c, Facts: Facts{Format: format}}
	m.readBoxes(c.size, "")
	t := m.sound
	m.Codec, m.SampleRate, m.Channels = t.codec, t.sampleRate, t.channels
	length := timeOf(t.length-t.delay, t.scale)
	switch {
	case m.boxes > maxParts || m.fragmented:
	case !m.indexed || m.stated == 0:
		// Without its index or its data, none of the file plays.
		m.Measured, m.Cut, m.Stated = true, m.Gap.Bytes == 0, length
	case !t.isSound:
		return Facts{}, nil
	case length > 0:
		m.Measured, m.Length, m.Padding, m.BitRate = true, length, timeOf(t.delay, t.scale), kbits(m.stated, length)
		share := func(size int64) int64 { return int64(float64(t.length-t.delay) * float64(size) / float64(m.stated)) }
		if m.Gap.At = timeOf(share(m.zerosAt), t.scale); m.data < m.stated {
			m.Length, m.Stated = timeOf(share(m.data), t.scale), length
		} else if m.Gap.Bytes > 0 && !m.Gap.Inner {
			m.Length = m.Gap.At
		}
	}
	return m.Facts, m.doubt
}

// readBoxes reads up to an offset. within is the path of the box that it is in, such as "/moov/trak".
func (m *movie) readBoxes(end int64, within string) {
	for end-m.pos >= 8 && m.boxes <= maxParts && !m.fragmented {
		m.boxes++
		head := m.peek(16)
		if len(head) < 8 {
			return
		}
		size, name, headLen := int64(be.Uint32(head)), string(head[4:8]), int64(8)
		switch {
		case size == 0 && name == "\x00\x00\x00\x00":
			// Zeros may pad the file, or end a list of boxes, but not stand for the boxes that are needed.
			if m.sound.sampleRate+m.track.sampleRate == 0 && !m.blanked {
				m.blanked, m.Gap = true, Gap{Bytes: m.Gap.Bytes + m.left(), Zeros: true}
			}
			return
		case size == 0:
			size = end - m.pos
		case size == 1 && len(head) == 16:
			size, headLen = int64(min(be.Uint64(head[8:]), math.MaxInt64/maxParts/2)), 16
		}
		if size < headLen {
			return
		}
		next := m.pos + size
		m.skip(headLen)
		m.readBox(within+"/"+name, next, end)
		m.skipTo(min(next, end))
	}
}

func (m *movie) readBox(path string, end, limit int64) {
	switch path {
	case "/mdat":
		m.readData(end)
	case "/moov":
		m.readBoxes(min(end, limit), path)
		m.indexed = end <= limit && !m.blanked
	case "/moov/mvex":
		m.fragmented = true
	case "/moov/trak":
		m.track = track{}
		if m.readBoxes(min(end, limit), path); m.track.isSound && !m.sound.isSound {
			m.sound = m.track
		}
	case "/moov/trak/edts", "/moov/trak/mdia", "/moov/trak/mdia/minf", "/moov/trak/mdia/minf/stbl":
		m.readBoxes(min(end, limit), path)
	default:
		if strings.HasPrefix(path, "/moov/trak/") {
			var body [256]byte // a box that is too short reads as zeros
			copy(body[:], m.peek(int(min(end-m.pos, int64(len(body))))))
			m.track.read(path[len(path)-4:], body[:])
		}
	}
}

func (m *movie) readData(end int64) {
	start, before := m.pos, m.data
	m.stated, m.data = m.stated+end-start, m.data+min(end, m.size)-start
	m.Cut = m.data < m.stated
	if !m.whole {
		if m.doubt == nil {
			m.doubt = m.doubtZeros(min(end, m.size), 0.8)
		}
		return
	}
	m.zeroRuns(end, func(run zeroRun) {
		if run.length >= lostZeros && run.length > m.Gap.Bytes {
			m.Gap = Gap{Bytes: run.length, Zeros: true, Inner: run.start+run.length < min(end, m.size)}
			m.zerosAt = before + run.start - start
		}
	})
}

func (t *track) read(name string, body []byte) {
	wide := body[0] == 1
	switch {
	case name == "hdlr":
		t.isSound = t.isSound || string(body[8:12]) == "soun"
	case name == "mdhd" && wide:
		t.scale, t.length = int64(be.Uint32(body[20:])), int64(be.Uint64(body[24:])&(1<<60-1))
	case name == "mdhd":
		t.scale, t.length = int64(be.Uint32(body[12:])), int64(be.Uint32(body[16:]))
	case name == "elst" && wide:
		t.delay = max(int64(be.Uint64(body[16:])), 0)
	case name == "elst":
		t.delay = max(int64(int32(be.Uint32(body[12:]))), 0)
	case name == "stsd":
		t.readSampleEntry(body[8:])
	}
}

func (t *track) readSampleEntry(entry []byte) {
	t.channels, t.sampleRate = int(be.Uint16(entry[24:])), int(be.Uint16(entry[32:]))
	// The entries for AMR always say two channels.
	switch name := string(entry[4:8]); name {
	case "samr":
		t.codec, t.channels = "AMR", 1
	case "sawb":
		t.codec, t.channels = "AMR-WB", 1
	case "sawp":
		t.codec, t.channels = "AMR-WB+", 0
	case "mp4a":
		if _, descriptors, ok := bytes.Cut(entry, []byte("esds\x00\x00\x00\x00")); ok {
			t.readDescriptors(descriptors)
		}
	default:
		t.codec = strings.ToUpper(strings.TrimFunc(strings.ToValidUTF8(name, ""), func(r rune) bool { return r <= ' ' }))
	}
}

// readDescriptors finds the true number of channels, since many writers say two in the sample entry.
func (t *track) readDescriptors(data []byte) {
	const stream, decoder, specific, mpeg2Audio, mpeg1Audio = 3, 4, 5, 0x69, 0x6B
	enter := func(tag byte, need int) bool {
		if len(data) == 0 || data[0] != tag {
			return false
		}
		at := 1
		for at < len(data) && data[at] >= 0x80 {
			at++
		}
		data = data[min(at+1, len(data)):]
		return len(data) >= need
	}
	if !enter(stream, 3) {
		return
	}
	if data = data[3:]; !enter(decoder, 13) {
		return
	}
	if data[0] == mpeg1Audio || data[0] == mpeg2Audio {
		t.codec = "MP3"
	}
	if data = data[13:]; enter(specific, 2) {
		if config := be.Uint16(data); config>>11 < 29 && config>>7&15 < 15 && config>>3&15 > 0 && config>>3&15 < 7 {
			t.channels = int(config >> 3 & 15)
		}
	}
}
