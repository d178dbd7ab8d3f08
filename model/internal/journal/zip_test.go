package journal

import (
	"archive/zip"
	"bytes"
	"fmt"
	"hash/crc32"
	"io"
	"math/rand/v2"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"
	"time"
)

// dialect is one of the ways in which programs write a zip.
type dialect struct {
	stored, zip64, descriptor, unsigned bool
	prefix, uncounted, gaps, backwards  bool
}

type member struct{ name, data string }

var longAgo = []byte{0x21, 0x43, 0x21, 0x2a}

// build writes a zip field by field, with no help from the code under test.
func (d dialect) build(members []member) []byte {
	fields := func(out []byte, widths string, values ...int) []byte {
		for i, value := range values {
			out = append(out, le.AppendUint64(nil, uint64(value))[:widths[i]-'0']...)
		}
		return out
	}
	pick := func(when bool, then, otherwise int) int { return map[bool]int{true: then, false: otherwise}[when] }
	out := []byte("#!/bin/sh\nexit\n")[:pick(d.prefix, 15, 0)]
	base := pick(d.uncounted, len(out), 0)
	var headers [][]byte
	for _, m := range members {
		packed := []byte(m.data)
		if !d.stored {
			packed = deflate(packed)
		}
		sum, offset, known := int(crc32.ChecksumIEEE([]byte(m.data))), len(out)-base, pick(d.descriptor, 0, 1)
		local, central := []byte("\xfe\xca\x02\x00hi"), []byte("\xfe\xca\x02\x00ho")
		if d.zip64 {
			local = fields(local, "2288", 1, 16, len(m.data)*known, len(packed)*known)
			central = fields(central, "22888", 1, 24, len(m.data), len(packed), offset)
		}
		narrow := func(value int) int { return pick(d.zip64, -1, value) }
		common := append(fields(nil, "222", pick(d.zip64, 45, 20), pick(d.descriptor, 8, 0), pick(d.stored, 0, 8)), longAgo...)
		out = fields(slices.Concat(out, []byte("PK\x03\x04"), common), "44422", sum*known, narrow(len(packed)*known), narrow(len(m.data)*known), len(m.name), len(local))
		out = slices.Concat(out, []byte(m.name), local, packed)
		if d.descriptor {
			out = fields(append(out, "PK\x07\x08"[:pick(d.unsigned, 0, 4)]...), map[bool]string{true: "488", false: "444"}[d.zip64], sum, len(packed), len(m.data))
		}
		out = append(out, "a gap"[:pick(d.gaps, 5, 0)]...)
		h := fields(append([]byte("PK\x01\x02\x1e\x03"), common...), "4442222244", sum, narrow(len(packed)), narrow(len(m.data)), len(m.name), len(central), 4, 0, 1, 0o100640<<16, narrow(offset))
		headers = append(headers, slices.Concat(h, []byte(m.name), central, []byte("note")))
	}
	if d.backwards {
		slices.Reverse(headers)
	}
	start, dir := len(out)-base, slices.Concat(headers...)
	out = append(out, dir...)
	if d.zip64 {
		out = fields(append(out, "PK\x06\x06"...), "822448888", 44, 45, 45, 0, 0, len(members), len(members), len(dir), start)
		out = fields(append(out, "PK\x06\x07"...), "484", 0, start+len(dir), 1)
	}
	out = fields(append(out, "PK\x05\x06"...), "2222442", 0, 0, len(members), len(members), len(dir), pick(d.zip64, -1, start), 7)
	return append(out, "comment"...)
}

func TestEveryDialectChangesOnlyWhereItMust(t *testing.T) {
	newHome(t)
	const shiftJIS = "\x93\x5f\x8e\x9a/ncc.html"
	old := []member{{"1.mp3", audio}, {shiftJIS, "short"}, {"2.mp3", audio}, {"a.smil", strings.Repeat("long ", 40)}, {"empty/", ""}}
	fresh := slices.Clone(old)
	fresh[1].data, fresh[3].data = "a good deal longer than it was", ""
	for bits := range 1 << 8 {
		on := func(bit int) bool { return bits>>bit&1 == 1 }
		d := dialect{on(0), on(1), on(2), on(3), on(4), on(5), on(6), on(7)}
		if d.unsigned && !d.descriptor || d.uncounted && (!d.prefix || d.zip64) {
			continue
		}
		book := Target{filepath.Join(t.TempDir(), "book.zip"), true, shiftJIS}
		put(t, book.Root, string(d.build(old)))
		_, err := commit(book, []Change{
			{Name: "a.smil", Old: []byte(old[3].data)},
			{Name: shiftJIS, Old: []byte(old[1].data), New: []byte(fresh[1].data)},
		})
		if err != nil {
			t.Fatalf("%+v: %v", d, err)
		}
		got, want := []byte(get(t, book.Root)), d.build(fresh)
		if stamps := bytes.Count(got, longAgo); stamps != 6 {
			t.Fatalf("%+v: %d times are as they were, want those of 3 members", d, stamps)
		}
		for at := range min(len(got), len(want)) {
			if bytes.HasPrefix(want[at:], longAgo) {
				copy(got[at:], longAgo)
			}
		}
		if !bytes.Equal(got, want) {
			t.Fatalf("%+v: the zip is not what its own writer would have made", d)
		}
		if err := restore(book, ""); err != nil || get(t, book.Root) != string(d.build(old)) {
			t.Fatalf("%+v: not restored byte for byte: %v", d, err)
		}
	}
}

func TestAChangedMemberHasTheTimeOfTheSave(t *testing.T) {
	var out bytes.Buffer
	w := zip.NewWriter(&out)
	_, err := w.CreateHeader(&zip.FileHeader{Name: "ncc.html", Modified: time.Unix(1e9, 0)})
	must(t, err)
	must(t, w.Close())
	book := newBook(t, true)
	put(t, book.Root, out.String())
	_, err = commit(book, []Change{{Name: "ncc.html", Old: nil, New: []byte("new")}})
	must(t, err)
	r, err := zip.OpenReader(book.Root)
	must(t, err)
	defer r.Close()
	if modified := r.File[0].Modified; time.Since(modified).Abs() > time.Hour {
		t.Errorf("modified %v", modified)
	}
}

func TestZipsThatCannotBeChanged(t *testing.T) {
	plain := dialect{stored: true}.build([]member{{"ncc.html", "old"}, {"b", "old"}})
	central := bytes.Index(plain, []byte(centralSign))
	spoil := func(at int, with ...byte) []byte {
		spoilt := slices.Clone(plain)
		copy(spoilt[at:], with)
		return spoilt
	}
	for _, c := range []struct {
		says string
		zip  []byte
	}{
		{"damaged", plain[:len(plain)/2]},
		{"damaged", spoil(bytes.Index(plain, []byte("old")), 'x')},
		{"damaged", spoil(bytes.LastIndex(plain, []byte(centralSign))+offsetField, 0)},
		{"encrypted", spoil(central+8, flagEncrypted)},
		{"unusual", spoil(central+10, 14)},
		{"more than one", dialect{}.build([]member{{"ncc.html", "old"}, {"ncc.html", "old"}})},
	} {
		book := newBook(t, true)
		put(t, book.Root, string(c.zip))
		_, err := commit(book, []Change{{Name: "ncc.html", Old: []byte("old"), New: []byte("new")}})
		mustBe(t, err, nil, "book.zip", c.says)
		wantFiles(t, tree(t, filepath.Dir(book.Root)), map[string]string{"book.zip": string(c.zip)})
	}
}

// padded is a run of zeros followed by data, as a large zip that takes no room.
type padded struct {
	zeros int64
	data  []byte
}

func (p padded) ReadAt(buffer []byte, at int64) (int, error) {
	n := int(min(max(p.zeros-at, 0), int64(len(buffer))))
	clear(buffer[:n])
	m, err := bytes.NewReader(p.data).ReadAt(buffer[n:], max(at-p.zeros, 0))
	return n + m, err
}

func (p padded) open(t *testing.T) (*zip.Reader, directory) {
	r, err := zip.NewReader(p, p.zeros+int64(len(p.data)))
	must(t, err)
	dir, err := readDirectory(p, p.zeros+int64(len(p.data)))
	must(t, err)
	return r, dir
}

func TestGrowingPastFourGigabytes(t *testing.T) {
	var out bytes.Buffer
	w, source := zip.NewWriter(&out), padded{zeros: 1<<32 - 1000}
	w.SetOffset(source.zeros)
	for _, name := range []string{"ncc.html", "after"} {
		m, err := w.CreateHeader(&zip.FileHeader{Name: name})
		must(t, err)
		fmt.Fprint(m, name)
	}
	must(t, w.Close())
	source.data = out.Bytes()
	r, dir := source.open(t)
	forward, err := rewrite(source, r.File, dir, map[int]newMember{0: wholeMember(r.File[0], []byte(audio))})
	must(t, err)
	result := padded{zeros: source.zeros}
	for _, p := range forward.Pieces {
		result.data = slices.Concat(result.data, source.data[max(p.Offset-source.zeros, 0):p.Offset+p.Length-source.zeros], p.Data)
	}
	r, dir = result.open(t)
	for i, want := range []string{audio, "after"} {
		m, err := r.File[i].Open()
		must(t, err)
		if got, err := io.ReadAll(m); string(got) != want || err != nil {
			t.Errorf("member %d is %.20q, %v", i, got, err)
		}
	}
	if dir.digest() != forward.To || dir.end64 < 0 || dir.base != 0 {
		t.Errorf("the directory is at %d from %d, with its zip64 end at %d", dir.start, dir.base, dir.end64)
	}
}

// Random damage may get any answer but a panic.
func TestADamagedZipIsNeverAPanic(t *testing.T) {
	random, rewritten := rand.New(rand.NewPCG(3, 4)), 0
	for i := range 20000 {
		data := dialect{stored: true, zip64: i%2 == 0, descriptor: i%3 == 0}.build([]member{{"a", "old"}, {"b", "old"}})
		for range 1 + i%3 {
			data[random.IntN(len(data))] = []byte{0, 1, 0x7f, 0xff}[random.IntN(4)]
		}
		source := bytes.NewReader(data)
		dir, errDir := readDirectory(source, source.Size())
		if r, err := zip.NewReader(source, source.Size()); err == nil && errDir == nil {
			if _, err := rewrite(source, r.File, dir, map[int]newMember{0: {changes: []packedChange{{data: []byte("newer")}}}}); err == nil {
				rewritten++
			}
		}
	}
	if rewritten == 0 {
		t.Error("every zip was refused, so little was tried")
	}
}

// BenchmarkGigabyteZip saves a zip of 1,000 audio files of 1 MB, with the markup ahead of them.
func BenchmarkGigabyteZip(b *testing.B) {
	home, book := newHome(b), Target{filepath.Join(b.TempDir(), "book.zip"), true, "ncc.html"}
	f, err := os.Create(book.Root)
	must(b, err)
	w, sound := zip.NewWriter(f), make([]byte, 1<<30/1000+1)
	_, _ = rand.NewChaCha8([32]byte{}).Read(sound)
	add := func(name string, data []byte) {
		m, err := w.CreateHeader(&zip.FileHeader{Name: name})
		must(b, err)
		_, err = m.Write(data)
		must(b, err)
	}
	for _, c := range changesBetween(0, 1) {
		add(c.Name, c.Old)
	}
	for i := range 1000 {
		add(fmt.Sprintf("%04d.mp3", i), sound)
	}
	must(b, w.Close())
	must(b, f.Sync())
	must(b, f.Close())
	b.ReportAllocs()
	n := 0
	for ; b.Loop(); n++ {
		save(b, book, n, n+1)
	}
	var memory runtime.MemStats
	runtime.ReadMemStats(&memory)
	history := 0
	for _, data := range tree(b, home) {
		history += len(data)
	}
	b.ReportMetric(float64(memory.Sys)/1e6, "MB-from-system")
	b.ReportMetric(float64(history/n)/1e3, "kB-history/op")
}
