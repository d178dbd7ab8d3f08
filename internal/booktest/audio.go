package booktest

import (
	"encoding/binary"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// MP3 returns silence of at least that length: MPEG-2 layer III, 22.05 kHz, mono, 32 kbit/s, padded as an encoder pads it.
func MP3(seconds float64) string {
	const bytesPer22050Frames = 72 * 32000
	var out strings.Builder
	for n := range int(math.Ceil(seconds * 22050 / 576)) {
		length := bytesPer22050Frames*(n+1)/22050 - bytesPer22050Frames*n/22050
		out.Write([]byte{0xFF, 0xF3, 0x40 | byte(length-104)<<1, 0xC0})
		out.Write(make([]byte, length-4))
	}
	return out.String()
}

// WAV returns a loud buzz of that length: 8 kHz, mono, 16 bits.
func WAV(seconds float64) string {
	data := strings.Repeat("\x11\x31\x11\x31\xee\xce\xee\xce", int(seconds*2000))
	size := func(n int) string { return string(binary.LittleEndian.AppendUint32(nil, uint32(n))) }
	return "RIFF" + size(36+len(data)) + "WAVEfmt " + size(16) + "\x01\x00\x01\x00" + size(8000) + size(16000) + "\x02\x00\x10\x00" +
		"data" + size(len(data)) + data
}

// Tag returns an ID3v2.3 tag with no padding, from pairs of a frame's name and its text in Latin-1.
func Tag(pairs ...string) string {
	var body []byte
	for pair := range slices.Chunk(pairs, 2) {
		body = binary.BigEndian.AppendUint32(append(body, pair[0]...), uint32(1+len(pair[1])))
		body = append(append(body, 0, 0, 0), pair[1]...)
	}
	n := len(body)
	return string(append([]byte{'I', 'D', '3', 3, 0, 0, byte(n >> 21), byte(n >> 14 & 0x7F), byte(n >> 7 & 0x7F), byte(n & 0x7F)}, body...))
}

// FFmpeg runs ffmpeg with arguments that are split at spaces, and returns the file of that name that it wrote.
// The argument INPUT stands for a file that holds input. The test is skipped where there is no ffmpeg.
func FFmpeg(t testing.TB, input, arguments, name string) string {
	t.Helper()
	if _, err := exec.LookPath("ffmpeg"); err != nil {
		t.Skip("ffmpeg is not installed")
	}
	command := exec.Command("ffmpeg", append(strings.Fields("-nostdin -v fatal "+arguments), name)...)
	command.Dir = t.TempDir()
	Write(t, filepath.Join(command.Dir, "INPUT"), input)
	if said, err := command.CombinedOutput(); err != nil {
		t.Fatalf("ffmpeg %s: %v: %s", arguments, err, said)
	}
	made, err := os.ReadFile(filepath.Join(command.Dir, name))
	must(t, err)
	return string(made)
}

// Likeness returns the ratio of signal to noise, in dB, of 16-bit samples against those that are wanted, as far as both go.
func Likeness(got, want string) float64 {
	sample := func(data string, at int) float64 { return float64(int16(uint16(data[at]) | uint16(data[at+1])<<8)) }
	signal, noise := 1.0, 1.0
	for at := 0; at+2 <= min(len(got), len(want)); at += 2 {
		signal += math.Pow(sample(want, at), 2)
		noise += math.Pow(sample(got, at)-sample(want, at), 2)
	}
	return 10 * math.Log10(signal/noise)
}
