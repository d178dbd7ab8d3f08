package player

import (
	"context"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"dtbmeta/internal/booktest"
)

type memory struct{ *strings.Reader }

func (memory) PackedSize() int64 { return 0 }

func play(ctx context.Context, data string, begin, end time.Duration) error {
	return Play(ctx, memory{strings.NewReader(data)}, "-rf $(a).mp3", begin, end)
}

// only leaves the given shell scripts as the players that are installed, and returns their folder, which is $HERE to them.
func only(t *testing.T, scripts map[string]string) string {
	folder := t.TempDir()
	for name, script := range scripts {
		if err := os.WriteFile(filepath.Join(folder, name), []byte("#!/bin/sh\nPATH='"+os.Getenv("PATH")+"'\n"+script+"\n"), 0o755); err != nil {
			t.Fatal(err)
		}
	}
	t.Setenv("TMPDIR", t.TempDir())
	t.Setenv("HERE", folder)
	t.Setenv("PATH", folder)
	t.Cleanup(func() {
		if left, _ := os.ReadDir(os.Getenv("TMPDIR")); len(left) > 0 {
			t.Errorf("%s was left behind", left[0].Name())
		}
	})
	return folder
}

func TestWhatMpg123PlaysIsWhatFFmpegDecodes(t *testing.T) {
	if _, err := exec.LookPath("mpg123"); err != nil {
		t.Skip("mpg123 is not installed")
	}
	const made = "-f lavfi -i aevalsrc=0.4*sin(900*t+40*t*t)+0.1*random(0) -t 6 "
	type book struct {
		data string
		rate int
	}
	books := map[string]book{
		"22.05 kHz at 32 kbit/s": {booktest.FFmpeg(t, "", made+"-ar 22050 -b:a 32k -write_xing 0", "a.mp3"), 22050},
		"with an Info frame":     {booktest.FFmpeg(t, "", made+"-b:a 64k", "a.mp3"), 44100},
	}
	for file, rate := range map[string]int{"pipeline1-202-be-happy/speechgen0002.mp3": 22050, "obi-z2005-chimpanzees/aud003.mp3": 44100} {
		if data, err := os.ReadFile("../../../../shared/audiobooks/" + file); err == nil {
			books[file] = book{string(data), rate}
		}
	}
	for name, b := range books {
		t.Run(name, func(t *testing.T) {
			want := booktest.FFmpeg(t, b.data, "-i INPUT -t 6 -f s16le", "out")[2*b.rate*234/100 : 2*b.rate*456/100]
			folder := only(t, map[string]string{"mpg123": `for file; do :; done; exec mpg123 --quiet --stdout "$file" >"$HERE/heard"`})
			err := play(t.Context(), b.data, 2340*time.Millisecond, 4560*time.Millisecond)
			heard, _ := os.ReadFile(filepath.Join(folder, "heard"))
			if likeness := booktest.Likeness(string(heard), want); err != nil || len(heard) != len(want) || likeness < 60 {
				t.Errorf("%v; heard %d bytes of %d, alike to %.0f dB", err, len(heard), len(want), likeness)
			} else {
				t.Logf("alike to %.0f dB", likeness)
			}
		})
	}
}

func TestAPlayerThatFailsGivesWayToTheNext(t *testing.T) {
	folder := only(t, map[string]string{"mpg123": "exit 1", "aplay": "exit 0", "mpv": `echo "$@" >"$HERE/said"`})
	err := play(t.Context(), booktest.MP3(1), 0, 0)
	if said, _ := os.ReadFile(filepath.Join(folder, "said")); err != nil || !strings.HasSuffix(string(said), "/clip.mp3\n") || strings.Contains(string(said), "-rf") {
		t.Errorf("%v; mpv was given %q", err, said)
	}
}

func TestAFileThatCannotBeCutIsPlayedFromTheClipsTime(t *testing.T) {
	folder := only(t, map[string]string{"mpg123": "exit 0", "ffplay": `echo "$@" >"$HERE/said"`})
	err := play(t.Context(), "\x00\x00\x00\x0cftypM4A ", 1500*time.Millisecond, 4*time.Second)
	if said, _ := os.ReadFile(filepath.Join(folder, "said")); err != nil || !strings.Contains(string(said), " -ss 1.500 -t 2.500 /") {
		t.Errorf("%v; ffplay was given %q", err, said)
	}
}

func TestAFailureSaysWhyAndWhatToInstall(t *testing.T) {
	for want, c := range map[string]struct {
		scripts map[string]string
		data    string
		begin   time.Duration
	}{
		"Install mpg123":           {nil, booktest.MP3(1), 0},
		"Install ffmpeg":           {map[string]string{"mpg123": "exit 0"}, booktest.WAV(1), 0},
		"mpg123: no sound card":    {map[string]string{"mpg123": "echo no sound card >&2; exit 1"}, booktest.MP3(1), 0},
		"ffplay: Failed to open":   {map[string]string{"ffplay": "echo Failed to open it"}, booktest.MP3(1), 0},
		"$(a).mp3 holds no audio":  {nil, "<html>", 0},
		"$(a).mp3 ends before the": {nil, booktest.MP3(1), time.Minute},
	} {
		t.Run(want, func(t *testing.T) {
			only(t, c.scripts)
			if err := play(t.Context(), c.data, c.begin, 0); err == nil || !strings.Contains(err.Error(), want) {
				t.Errorf("got %v", err)
			}
		})
	}
}

func TestAStopEndsThePlayer(t *testing.T) {
	folder := only(t, map[string]string{"mpg123": `touch "$HERE/started"; exec sleep 600`, "ffplay": "exit 1"})
	ctx, stop := context.WithCancel(t.Context())
	go func() {
		defer stop()
		for _, err := os.Stat(folder + "/started"); err != nil && ctx.Err() == nil; _, err = os.Stat(folder + "/started") {
			time.Sleep(5 * time.Millisecond)
		}
	}()
	if err := play(ctx, booktest.MP3(1), 0, 0); err != nil || ctx.Err() == nil {
		t.Errorf("got %v", err)
	}
}

func TestAPlayerThatNeverEndsIsEnded(t *testing.T) {
	only(t, map[string]string{"mpg123": "exec sleep 600"})
	defer func(usual time.Duration) { grace = usual }(grace)
	grace = 0
	if err := play(t.Context(), booktest.MP3(0.1), 0, 0); err == nil || !strings.Contains(err.Error(), "did not finish") {
		t.Errorf("got %v", err)
	}
}
