package audio

import (
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"dtbmeta/internal/booktest"
)

// memory is a File that counts what is read, and how far.
type memory struct {
	*strings.Reader
	packed, read, reached int64
}

func fileOf(data string) *memory { return &memory{Reader: strings.NewReader(data)} }

func (m *memory) PackedSize() int64 { return m.packed }

func (m *memory) ReadAt(to []byte, at int64) (int, error) {
	m.read, m.reached = m.read+int64(len(to)), max(m.reached, at+int64(len(to)))
	return m.Reader.ReadAt(to, at)
}

// measured probes and walks a file, which must come to the same.
func measured(t *testing.T, data string) Facts {
	t.Helper()
	probed, _, probeErr := Probe(fileOf(data))
	walked, _, walkErr := Walk(fileOf(data))
	if probeErr != nil || walkErr != nil || probed != walked {
		t.Errorf("probed %+v, %v\nwalked %+v, %v", probed, probeErr, walked, walkErr)
	}
	return walked
}

func (f Facts) kind() string {
	return strings.Join(strings.Fields(fmt.Sprint(f.Format, " ", f.Codec, " ", f.SampleRate, f.Channels)), " ")
}

func (f Facts) damage() string {
	var words []string
	if f.Cut {
		words = append(words, fmt.Sprintf("cut from %.0f", f.Stated.Seconds()))
	}
	if g := f.Gap; g.Bytes > 0 {
		words = append(words, fmt.Sprintf("%s at %.0f", map[bool]string{true: "zeros", false: "junk"}[g.Zeros], g.At.Seconds()))
	}
	if f.Gap.Inner {
		words = append(words, "inner")
	}
	return strings.Join(append(words, fmt.Sprintf("lasts %.0f", f.Length.Seconds())), ", ")
}

// sound rises and falls in level and pitch, so that a variable bit rate varies and no two stretches are alike.
const sound = "-f lavfi -i aevalsrc=(0.3+0.2*sin(2*t))*sin(900*t+40*t*t)+0.1*random(0)*gt(sin(t),0) "

func encoded(t *testing.T, options, name string) string {
	return booktest.FFmpeg(t, "", strings.ReplaceAll(sound, ",", `\,`)+"-t 6 "+options, name)
}

// decoded returns ffmpeg's samples of a file: mono, of 16 bits.
func decoded(t *testing.T, data string) string {
	return booktest.FFmpeg(t, data, "-i INPUT -ac 1 -f s16le", "out")
}

func expectLengthOfFFmpeg(t *testing.T, data string) Facts {
	t.Helper()
	facts := measured(t, data)
	want := timeOf(int64(len(decoded(t, data))/2), int64(facts.SampleRate))
	if !facts.Measured || (facts.Length-want).Abs() > 100*time.Millisecond {
		t.Errorf("it lasts %v, and %v for ffmpeg", facts.Length, want)
	}
	return facts
}

func TestFilesOfEveryKindAreMeasuredAsFFmpegDecodesThem(t *testing.T) {
	for _, c := range []struct {
		options, name, kind string
		bitRate             int // 0 if it varies
	}{
		{"-ar 22050 -b:a 32k -write_xing 0 -id3v2_version 0", "a.mp3", "MP3 22050 1", 32},
		{"-ac 2 -b:a 128k -write_id3v1 1 -metadata album=A", "a.mp3", "MP3 44100 2", 128},
		{"-ar 8000 -b:a 24k", "a.mp3", "MP3 8000 1", 24},
		{"-q:a 5", "a.mp3", "MP3 44100 1", 0},
		{"-ar 24000 -q:a 2 -write_xing 0", "a.mp3", "MP3 24000 1", 0},
		{"-b:a 96k", "a.mp2", "MP2 44100 1", 96},
		{"-ar 22050 -ac 2 -b:a 64k", "a.mp2", "MP2 22050 2", 64},
		{"-ar 22050", "a.wav", "WAV 22050 1", 353},
		{"-ac 2 -c:a pcm_s24le -write_bext 1 -rf64 always", "a.wav", "WAV 44100 2", 2117},
		{"-ar 22050 -c:a adpcm_ima_wav", "a.wav", "WAV ADPCM 22050 1", 0},
		{"-c:a mp3", "a.wav", "WAV MP3 44100 1", 0},
		{"-ar 22050", "a.mp4", "MP4-AAC 22050 1", 0},
		{"-ac 2 -movflags faststart", "a.m4a", "MP4-AAC 44100 2", 0},
		{"-ar 16000 -c:a aac", "a.3gp", "3GP 16000 1", 0},
	} {
		t.Run(c.options+" "+c.name, func(t *testing.T) {
			facts := expectLengthOfFFmpeg(t, encoded(t, c.options, c.name))
			if facts.kind() != c.kind || facts.damage() != "lasts 6" || c.bitRate != 0 && facts.BitRate != c.bitRate ||
				facts.Variable != (c.bitRate == 0 && facts.Format == MP3) {
				t.Errorf("got %+v", facts)
			}
		})
	}
}

func TestRealAudioIsMeasuredAsFFmpegDecodesIt(t *testing.T) {
	files, _ := filepath.Glob("../../../../shared/*books/*/*.[mw][pa][3v]")
	if len(files) == 0 {
		t.Skip("there are no real books")
	}
	for _, file := range files {
		t.Run(filepath.Base(file), func(t *testing.T) {
			data, err := os.ReadFile(file)
			if err != nil {
				t.Fatal(err)
			}
			if facts := expectLengthOfFFmpeg(t, string(data)); facts.Gap.Bytes > 0 || facts.Cut {
				t.Errorf("%s: %+v", file, facts)
			}
		})
	}
}

func zeroed(data string, from, to float64) string {
	a, b := int(from*float64(len(data))), int(to*float64(len(data)))
	return data[:a] + strings.Repeat("\x00", b-a) + data[b:]
}

func TestDamageIsFoundAndTagsAreNone(t *testing.T) {
	mp3, wav := booktest.MP3(10), booktest.WAV(10)
	v1, falseFrames := "TAG"+strings.Repeat(" ", 125), strings.Repeat("\xff\xfb\x90\xc0"+strings.Repeat("\x07", 413), 100)
	ape := func(flags string) string {
		return "APETAGEX\xd0\x07\x00\x00\x84\x00\x00\x00\x01\x00\x00\x00\x00\x00\x00" + flags + strings.Repeat("\x00", 8)
	}
	unpadded := strings.Repeat(mp3[:104], 23000)
	for name, c := range map[string]struct{ data, want string }{
		"tags at both ends":   {booktest.Tag("APIC", falseFrames) + booktest.Tag("TALB", "A") + mp3 + v1, "MP3 lasts 10"},
		"APE":                 {mp3 + ape("\xa0") + strings.Repeat("x", 100) + ape("\x80") + v1, "MP3 lasts 10"},
		"APE with no header":  {mp3 + strings.Repeat("x", 100) + ape("\x00"), "MP3 lasts 10"},
		"lyrics":              {mp3 + "LYRICSBEGININD0000200000021LYRICS200" + v1, "MP3 lasts 10"},
		"joined files":        {mp3 + v1 + booktest.Tag("TALB", "A") + mp3, "MP3 lasts 20"},
		"never padded":        {unpadded, "MP3 lasts 601"},
		"one frame":           {mp3[:104], "MP3 lasts 0"},
		"cut in a frame":      {mp3[:28001], "MP3 cut from 0, lasts 7"},
		"cut in the tag":      {booktest.Tag("APIC", falseFrames)[:5000], " cut from 0, lasts 0"},
		"zeros at the end":    {zeroed(mp3, 0.8, 1), "MP3 zeros at 8, lasts 8"},
		"zeros at the start":  {zeroed(mp3, 0, 0.2), "MP3 zeros at 0, lasts 8"},
		"zeros in the middle": {zeroed(mp3, 0.3, 0.5), "MP3 zeros at 3, inner, lasts 8"},
		"only zeros":          {zeroed(mp3, 0, 1), " zeros at 0, lasts 0"},
		"a web page":          {"<html>\xff\xfb\x90\xc0" + strings.Repeat(" ", 40000), " junk at 0, lasts 0"},
		"junk in the middle":  {mp3 + strings.Repeat("junk", 900) + mp3, "MP3 junk at 10, inner, lasts 20"},
		"Ogg":                 {"OggS" + mp3, "Ogg lasts 0"},
		"WAV, cut":            {wav[:48044], "WAV cut from 10, lasts 3"},
		"WAV, cut in header":  {wav[:30], "WAV cut from 0, lasts 0"},
		"WAV, zeros":          {zeroed(wav, 0.6, 1), "WAV zeros at 6, lasts 10"},
		"WAV, silent":         {wav[:44] + zeroed(wav[44:], 0, 1), "WAV lasts 10"},
		"WAV, fading out":     {wav[:44] + strings.Repeat("\x09\x00", 9000) + zeroed(wav[18044:], 0, 1), "WAV lasts 10"},
		"WAV, of no size":     {wav[:40] + "\xff\xff\xff\xff" + wav[44:], "WAV lasts 10"},
	} {
		t.Run(name, func(t *testing.T) {
			if facts := measured(t, c.data); string(facts.Format)+" "+facts.damage() != c.want {
				t.Errorf("got %s %s, want %s", facts.Format, facts.damage(), c.want)
			}
		})
	}
}

func TestDamageIsFoundBehindHeadersThatStateTheLength(t *testing.T) {
	vbr, last, first := encoded(t, "-q:a 0", "a.mp3"), encoded(t, "", "a.mp4"), encoded(t, "-movflags faststart", "a.mp4")
	for _, c := range [][2]string{
		{vbr[:len(vbr)*9/10], "cut from 6, lasts 5"},
		{zeroed(vbr, 0.9, 1), "cut from 6, zeros at 5, lasts 5"},
		{last[:len(last)/2], "cut from 0, lasts 0"},
		{last[:len(last)-200], "cut from 6, lasts 0"},
		{zeroed(last, 0.5, 1), "zeros at 0, lasts 0"},
		{first[:len(first)/2], "cut from 6, lasts 3"},
		{zeroed(first, 0.5, 1), "zeros at 3, lasts 3"},
		{first + strings.Repeat("\x00", 500), "lasts 6"},
	} {
		if got := measured(t, c[0]).damage(); got != c[1] {
			t.Errorf("got %s, want %s", got, c[1])
		}
	}
}

func TestAProbeReadsLittleAndAWalkFindsWhatItMisses(t *testing.T) {
	long := booktest.MP3(600)
	for _, data := range []string{long, booktest.Tag("APIC", long) + long + "TAG" + strings.Repeat(" ", 125), booktest.WAV(600)} {
		f := fileOf(data)
		if facts, _, _ := Probe(f); facts.damage() != "lasts 600" || f.read > 16<<10 {
			t.Errorf("%s, after reading %d bytes", facts.damage(), f.read)
		}
	}
	if facts, _, _ := Walk(fileOf(zeroed(long, 0.1, 0.11))); facts.damage() != "zeros at 60, inner, lasts 594" {
		t.Error(facts.damage())
	}
}

func TestACompressedFileIsUnpackedOnlyInDoubt(t *testing.T) {
	long := booktest.MP3(600)
	for _, c := range []struct {
		data   string
		share  float64
		want   string
		walked bool
	}{
		{long, 0.97, "lasts 600", false},
		{long[:len(long)/2+50], 0.97, "cut from 0, lasts 300", true},
		{zeroed(long, 0.5, 1), 0.49, "zeros at 300, lasts 300", true},
	} {
		f := fileOf(c.data)
		f.packed = int64(c.share * float64(len(c.data)))
		if facts, _, _ := Probe(f); facts.damage() != c.want || (f.reached > window) != c.walked {
			t.Errorf("%s after %d bytes, want %s", facts.damage(), f.reached, c.want)
		}
	}
}

// vast is a file of any size that repeats a pattern after its start.
type vast struct {
	start, pattern string
	size, read     int64
}

func (v *vast) Size() int64       { return v.size }
func (v *vast) PackedSize() int64 { return 0 }

func (v *vast) ReadAt(to []byte, at int64) (int, error) {
	for i := range to {
		if n := at + int64(i); n < int64(len(v.start)) {
			to[i] = v.start[n]
		} else {
			to[i] = v.pattern[(n-int64(len(v.start)))%int64(len(v.pattern))]
		}
	}
	v.read += int64(len(to))
	return len(to), nil
}

func TestWhatIsBeyondALimitIsGivenUpQuickly(t *testing.T) {
	for name, v := range map[string]*vast{
		"junk":   {pattern: "\xff\xfb\x90junk", size: MaxSize},
		"size":   {pattern: booktest.MP3(0.01), size: MaxSize + 1},
		"chunks": {start: "RIFF....WAVE", pattern: "junk\x00\x00\x00\x00", size: MaxSize},
		"boxes":  {start: "\x00\x00\x00\x08ftyp", pattern: "\x00\x00\x00\x08free", size: MaxSize},
		"tags":   {pattern: "ID3\x03\x00\x00\x00\x00\x00\x00", size: MaxSize},
	} {
		if facts, _, err := Walk(v); err != nil || facts.Length > 0 || v.read > 2*maxJunk {
			t.Errorf("%s: %+v, %v, after %d bytes", name, facts, err, v.read)
		}
	}
}

type shrunk struct{ *memory }

func (s shrunk) Size() int64 { return 2 * s.memory.Size() }

func TestAFailureToReadIsNotTakenForDamage(t *testing.T) {
	for _, data := range []string{booktest.MP3(10), booktest.WAV(10)[:90000]} {
		if facts, _, err := Probe(shrunk{fileOf(data)}); !errors.Is(err, io.ErrUnexpectedEOF) {
			t.Errorf("got %+v, %v", facts, err)
		}
	}
}

func box(name string, parts ...string) string {
	body := strings.Join(parts, "")
	return string(be.AppendUint32(nil, uint32(8+len(body)))) + name + body
}

// amr is the frame of a 3GP file of 10 s in AMR-WB+, which ffmpeg cannot write.
var amr = box("ftyp", "3gp6") + box("moov", box("trak", box("mdia",
	box("mdhd", strings.Repeat("\x00", 12), "\x00\x01\x19\x40\x00\x0a\xfc\x80"), box("hdlr", strings.Repeat("\x00", 8), "soun"),
	box("minf", box("stbl", box("stsd", strings.Repeat("\x00", 8), box("sawp", strings.Repeat("\x00", 16), "\x00\x02\x00\x10\x00\x00\x00\x00\xac\x44\x00\x00")))),
))) + box("mdat", strings.Repeat("x", 300))

func TestAMRIsNamedAndMeasured(t *testing.T) {
	if facts := measured(t, amr); facts.kind() != "3GP AMR-WB+ 44100 0" || facts.damage() != "lasts 10" {
		t.Errorf("got %+v", facts)
	}
}

func fuzzFiles(f *testing.F, seeds ...string) {
	for _, seed := range seeds {
		f.Add(seed, uint8(0))
		f.Add(seed, uint8(80))
	}
	f.Fuzz(func(t *testing.T, data string, repeats uint8) {
		// The repeats make a file large enough to be probed.
		data += strings.Repeat(data[len(data)-min(len(data)/2, 512):], int(repeats))
		for _, measure := range []bool{false, true} {
			facts, _, err := Probe(fileOf(data))
			if measure {
				facts, _, err = Walk(fileOf(data))
			}
			numbers := []int64{int64(facts.Length), int64(facts.Padding), int64(facts.Stated), int64(facts.Gap.At), int64(facts.BitRate), facts.Gap.Bytes}
			if err != nil || slices.Min(numbers) < 0 {
				t.Errorf("got %+v, %v", facts, err)
			}
		}
		if _, err := Cut(io.Discard, fileOf(data), 50*time.Millisecond, time.Second); err != nil && !errors.Is(err, ErrNotAudio) && !errors.Is(err, ErrPastEnd) {
			t.Error(err)
		}
	})
}

func FuzzMPEG(f *testing.F) {
	frame := strings.Repeat(booktest.MP3(0.01), 3)
	fuzzFiles(f, frame+frame, string(infoFrame(headerAt([]byte(frame)), summary{3, 312, 576, 600}))+frame, booktest.Tag("TALB", "A")+frame+"APETAGEX")
}

func FuzzWAV(f *testing.F) { fuzzFiles(f, booktest.WAV(0.06)) }

func FuzzMP4(f *testing.F) { fuzzFiles(f, amr, strings.Replace(amr, "sawp", "mp4a", 1)) }
