// Package audio measures sound files without decoding them: MP3 and MP2, WAV, MP4
// and 3GP. It also cuts a clip out of one, for a player to decode.
package audio

import (
	"bytes"
	"errors"
	"io"
	"time"

	"dtbmeta/model/internal/id3"
)

// Format is what a file holds, by its usual name. It is empty for what is not audio.
type Format string

// The formats that are measured. Others are only named.
const (
	MP3     Format = "MP3"
	MP2     Format = "MP2"
	WAV     Format = "WAV"
	MP4     Format = "MP4-AAC"
	ThreeGP Format = "3GP"
)

// The limits, all far above real files.
const (
	// MaxSize is the size beyond which a file is named but not read through.
	MaxSize = 4 << 30
	// maxJunk is how much that is neither audio nor zeros may come before the first frame.
	maxJunk = 1 << 20
	// maxParts bounds the chunks of a WAV file, the boxes of an MP4 file and the tags of an MP3 file.
	maxParts = 10_000
	// maxLength keeps sums of lengths from overflowing.
	maxLength = 1000 * time.Hour
)

// Facts is what a file was measured to be. A number that is not known is 0.
type Facts struct {
	Format Format
	// Codec names what a WAV, MP4 or 3GP file holds, if that is not the usual PCM or AAC.
	Codec      string
	SampleRate int // in Hz
	Channels   int
	// BitRate is in kbit/s, and is the mean if Variable.
	BitRate  int
	Variable bool
	// Length is that of the audio that is there, if Measured.
	Length   time.Duration
	Measured bool
	// Padding is the silence that the encoder says it added. It is not in the Length, but many players play it.
	Padding time.Duration
	// Cut is set when the file ends before its own headers say that it does.
	Cut bool
	// Stated is the length that the headers of a Cut file give, if they do.
	Stated time.Duration
	// Gap is the largest stretch that should be audio and is not.
	Gap Gap
	// Tagged is set for a file with an ID3 tag of either version.
	Tagged bool
}

// Gap is a stretch of a file that holds no audio.
type Gap struct {
	// At is the playing time at which it comes.
	At    time.Duration
	Bytes int64
	Zeros bool
	// Inner is set when there is audio on both sides of it.
	Inner bool
}

// File is a file to be read. Each pass over it reads at rising offsets.
type File interface {
	io.ReaderAt
	Size() int64
	// PackedSize is 0 unless the file is compressed, so that all before an offset must be unpacked to reach it.
	PackedSize() int64
}

// errDoubt ends a probe that cannot vouch for the file.
var errDoubt = errors.New("the file must be walked")

// Probe looks at a few places in a file, and walks it only if they leave a doubt.
func Probe(f File) (Facts, id3.Tag, error) {
	facts, tag, err := measure(f, false)
	if errors.Is(err, errDoubt) {
		return Walk(f)
	}
	return facts, tag, err
}

// Walk reads all of a file's audio, in one pass.
func Walk(f File) (Facts, id3.Tag, error) { return measure(f, f.Size() <= MaxSize) }

func measure(f File, whole bool) (facts Facts, tag id3.Tag, err error) {
	c := newCursor(f, whole)
	defer c.close()
	tag = id3.Read(c)
	c.skipTags()
	switch format := formatOf(c.peek(16)); format {
	case WAV:
		facts, err = measureWAV(c)
	case MP4, ThreeGP:
		facts, err = measureMP4(c, format)
	case "":
		facts, err = measureMPEG(c)
	default:
		facts.Format = format
	}
	if c.err != nil {
		return Facts{}, id3.Tag{}, c.err
	}
	facts.Tagged = facts.Tagged || tag.Size > 0
	facts.Cut = facts.Cut || tag.Size > f.Size()
	return facts, tag, err
}

var signatures = []struct {
	at     int
	sign   string
	format Format
}{
	{8, "WAVE", WAV}, {4, "ftyp3g", ThreeGP}, {4, "ftyp", MP4}, {4, "moov", MP4}, {4, "mdat", MP4},
	{0, "OggS", "Ogg"}, {0, "fLaC", "FLAC"}, {8, "AIF", "AIFF"}, {0, "#!AMR", "AMR"}, {0, "\x30\x26\xb2\x75", "WMA"},
	{0, "\x1a\x45\xdf\xa3", "WebM"}, {0, "\xff\xf1", "AAC"}, {0, "\xff\xf9", "AAC"},
}

// formatOf returns "" for MPEG audio too, which has no signature.
func formatOf(start []byte) Format {
	for _, s := range signatures {
		if len(start) > s.at && bytes.HasPrefix(start[s.at:], []byte(s.sign)) {
			return s.format
		}
	}
	return ""
}

// timeOf returns how long a count of units lasts, at so many a second.
func timeOf(count, perSecond int64) time.Duration {
	switch {
	case count <= 0 || perSecond <= 0:
		return 0
	case count/perSecond >= int64(maxLength/time.Second):
		return maxLength
	}
	return time.Duration(count/perSecond)*time.Second + time.Duration(count%perSecond)*time.Second/time.Duration(perSecond)
}

// countOf is the reverse of timeOf.
func countOf(d time.Duration, perSecond int64) int64 {
	d = min(max(d, 0), maxLength)
	return int64(d/time.Second)*perSecond + (int64(d%time.Second)*perSecond+int64(time.Second/2))/int64(time.Second)
}

// kbits returns the mean bit rate.
func kbits(size int64, length time.Duration) int {
	if length < time.Millisecond {
		return 0
	}
	return int(float64(size)/125/length.Seconds() + 0.5)
}

// TagOf reads a file's tag alone.
func TagOf(f File) (id3.Tag, error) {
	c := newCursor(f, false)
	defer c.close()
	tag := id3.Read(c)
	return tag, c.err
}
