package book

import (
	"slices"
	"strconv"
	"strings"
	"time"

	"dtbmeta/internal/msg"
	"dtbmeta/model/catalog"
	"dtbmeta/model/internal/private"
)

// AudioKind is the audio files of a book that are encoded alike. A number that is not known is 0.
type AudioKind struct {
	// Format is such as "MP3" or "WAV". Codec names what a WAV, MP4 or 3GP file holds, if that is not PCM or AAC.
	Format, Codec        string
	SampleRate, Channels int
	// BitRate is in kbit/s, and is the mean if Variable.
	BitRate  int
	Variable bool
	Files    int
	Length   time.Duration
}

// AudioKinds sums up the audio that is there, the kind that plays longest first.
func (c *Contents) AudioKinds() []AudioKind {
	var kinds []AudioKind
	var kbits []float64
	for _, r := range private.Of(c).Recordings {
		if r.Format == "" {
			continue
		}
		kind := AudioKind{Format: string(r.Format), Codec: r.Codec, SampleRate: r.SampleRate, Channels: r.Channels, Variable: r.Variable}
		// Only MPEG audio states its bit rate. That of the others is worked out, and differs a little from file to file.
		if r.IsMPEG() && !r.Variable {
			kind.BitRate = r.BitRate
		}
		i := slices.IndexFunc(kinds, func(k AudioKind) bool { k.Files, k.Length = 0, 0; return k == kind })
		if i < 0 {
			i, kinds, kbits = len(kinds), append(kinds, kind), append(kbits, 0)
		}
		kinds[i].Files++
		kinds[i].Length += r.Length
		kbits[i] += float64(r.BitRate) * r.Length.Seconds()
	}
	for i, kind := range kinds {
		if kind.Length > 0 {
			kinds[i].BitRate = int(kbits[i]/kind.Length.Seconds() + 0.5)
		}
	}
	slices.SortStableFunc(kinds, func(a, b AudioKind) int { return int((b.Length - a.Length) / time.Second) })
	return kinds
}

// String gives the kind in words, such as "MP3, 22.05 kHz, mono, 32 kbit/s; 8 files, 00:03:01".
func (k AudioKind) String() string {
	parts := []string{k.Format}
	if k.Codec != "" {
		parts[0] += " (" + k.Codec + ")"
	}
	if k.SampleRate > 0 {
		whole, fraction, found := strings.Cut(strconv.FormatFloat(float64(k.SampleRate)/1000, 'f', -1, 64), ".")
		if found {
			whole = msg.T("audio.decimal", "whole", whole, "fraction", fraction)
		}
		parts = append(parts, msg.T("audio.sampleRate", "rate", whole))
	}
	switch {
	case k.Channels == 1:
		parts = append(parts, msg.T("audio.mono"))
	case k.Channels == 2:
		parts = append(parts, msg.T("audio.stereo"))
	case k.Channels > 2:
		parts = append(parts, msg.T("audio.channels", "count", strconv.Itoa(k.Channels)))
	}
	switch rate := strconv.Itoa(k.BitRate); {
	case k.Variable:
		parts = append(parts, msg.T("audio.meanBitRate", "rate", rate))
	case k.BitRate > 0:
		parts = append(parts, msg.T("audio.bitRate", "rate", rate))
	}
	return msg.N("audio.kind", k.Files, "kind", msg.List(parts, len(parts)), "time", catalog.FormatClock(k.Length, catalog.Daisy202))
}

// AudioFiles counts the audio files that are played and are there.
func (c *Contents) AudioFiles() int { return len(private.Of(c).Recordings) }
