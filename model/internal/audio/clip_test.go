package audio

import (
	"errors"
	"io"
	"strings"
	"testing"
	"time"

	"dtbmeta/internal/booktest"
)

func TestAClipDecodesToTheSamplesThatItHasInItsFile(t *testing.T) {
	for _, c := range [][2]string{
		{"-ar 22050 -b:a 32k -write_xing 0", "a.mp3"}, {"-b:a 64k", "a.mp3"}, {"-ar 24000 -ac 2 -q:a 4", "a.mp3"}, {"-ar 22050 -ac 2", "a.wav"},
	} {
		t.Run(c[0]+" "+c[1], func(t *testing.T) {
			data := encoded(t, c[0], c[1])
			all, rate := decoded(t, data), int64(measured(t, data).SampleRate)
			for _, clip := range [][2]time.Duration{{2345 * time.Millisecond, 3456 * time.Millisecond}, {80 * time.Millisecond, time.Second}} {
				var cut strings.Builder
				if _, err := Cut(&cut, fileOf(data), clip[0], clip[1]); err != nil {
					t.Fatal(err)
				}
				want := all[2*countOf(clip[0], rate) : 2*countOf(clip[1], rate)]
				if got := decoded(t, cut.String()); len(got) != len(want) || booktest.Likeness(got, want) < 60 {
					t.Errorf("%v: %d bytes, want %d; alike to %.0f dB", clip, len(got), len(want), booktest.Likeness(got, want))
				}
			}
		})
	}
}

func TestAClipWithNoEndRunsToThatOfTheFile(t *testing.T) {
	for _, data := range []string{booktest.MP3(10), booktest.WAV(10)} {
		var cut strings.Builder
		if _, err := Cut(&cut, fileOf(data), 7*time.Second, 0); err != nil || measured(t, cut.String()).damage() != "lasts 3" {
			t.Errorf("%s, %v", measured(t, cut.String()).damage(), err)
		}
		if _, err := Cut(io.Discard, fileOf(data), 11*time.Second, 0); !errors.Is(err, ErrPastEnd) {
			t.Errorf("past the end: %v", err)
		}
	}
	if _, err := Cut(io.Discard, fileOf("<html>"), 0, 0); !errors.Is(err, ErrNotAudio) {
		t.Errorf("a web page: %v", err)
	}
}
