//go:build linux

package main

import (
	"os"
	"os/exec"
	"slices"
	"testing"
	"time"

	"dtbmeta/internal/booktest"
)

// BenchmarkStart times the window from its launch until a book's form is
// painted, in turn with a bare Fyne window of the same size. Each counts as up
// when its red text is on the screen.
func BenchmarkStart(b *testing.B) {
	program, bare := build(b, "."), build(b, "./testdata/bare")
	s, dir := newScreen(b), booktest.Daisy202(b).Set("dc:date", "2001-02-30").Folder()
	var ours, theirs []time.Duration
	for b.Loop() {
		for range 7 {
			ours, theirs = append(ours, s.timeToRed(exec.Command(program, dir))), append(theirs, s.timeToRed(exec.Command(bare)))
		}
	}
	median := func(times []time.Duration) float64 {
		slices.Sort(times)
		return float64(times[len(times)/2].Milliseconds())
	}
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(median(ours), "ms-to-form")
	b.ReportMetric(median(theirs), "ms-to-bare")
	b.ReportMetric(median(ours)/median(theirs), "x-bare")
}

func (s *screen) timeToRed(program *exec.Cmd) time.Duration {
	pixels, err := os.Open(s.pixels)
	if err != nil {
		s.t.Fatal(err)
	}
	defer pixels.Close()
	// The file is a header of whole words, then the rows, four bytes a pixel. The top half is enough.
	top := make([]byte, 1366*4*384)
	red := func() bool {
		if _, err := pixels.ReadAt(top, 4096); err != nil {
			s.t.Fatal(err)
		}
		count := 0
		for i := 0; i < len(top); i += 4 {
			if blue, green, red := int(top[i]), int(top[i+1]), int(top[i+2]); red > green+70 && red > blue+70 && green < blue+25 {
				count++
			}
		}
		return count > 60
	}
	s.await("an empty screen", func() bool { return !red() })
	started := time.Now()
	defer s.start(program)()
	for !red() {
		if time.Sleep(10 * time.Millisecond); time.Since(started) > time.Minute {
			s.t.Fatal("the window never showed its red text")
		}
	}
	return time.Since(started)
}
