package id3

import (
	"bufio"
	"bytes"
	"io"
	"strings"
	"testing"
)

const sound = "\xff\xf3\x40\xc0 and the audio goes on"

var wanted = Values{"Ebb på Åland", "Sköld, Eva; Marsh, Edda", "満潮 🌊", "2/3", "2021"}

func rawFrame(version byte, name, flags, body string) string {
	size := []byte{0, 0, byte(len(body) >> 8), byte(len(body))}
	switch version {
	case 2:
		return name + string(size[1:]) + body
	case 4:
		size = appendSyncsafe(nil, int64(len(body)))
	}
	return name + string(size) + "\x00" + flags + body
}

func v3(name, body string) string { return rawFrame(3, name, "\x00", body) }

func v4(name, body string) string { return rawFrame(4, name, "\x00", body) }

func tagged(version, flags byte, parts ...string) string {
	body := strings.Join(parts, "")
	return string(appendSyncsafe([]byte{'I', 'D', '3', version, 0, flags}, int64(len(body)))) + body + sound
}

func read(file string) (tag Tag, rest string) {
	src := bufio.NewReader(strings.NewReader(file))
	tag = Read(src)
	data, _ := io.ReadAll(src)
	return tag, string(data)
}

// set checks what holds for any file: the values read back, the audio stays, and the edits can be reversed.
func set(t *testing.T, file string, values Values) string {
	t.Helper()
	before, audio := read(file)
	edits := before.Set(values)
	var out, back strings.Builder
	if err := edits.Apply(&out, strings.NewReader(file)); err != nil {
		t.Fatal(err)
	}
	if err := edits.Reversed().Apply(&back, strings.NewReader(out.String())); err != nil || back.String() != file {
		t.Fatalf("the edits do not lead back: %v", err)
	}
	after, rest := read(out.String())
	for field, value := range values {
		if value = Fit(value); value == "" || before.Locked {
			value = before.Values[field]
		}
		if after.Values[field] != value {
			t.Errorf("field %d reads back as %q, want %q", field, after.Values[field], value)
		}
	}
	if rest != audio || after.Set(values) != nil {
		t.Errorf("the audio changed, or a second edit is not idle")
	}
	return out.String()
}

func TestTheAlbumIsReadInEveryForm(t *testing.T) {
	for name, file := range map[string]string{
		"Latin-1":            tagged(3, 0, v3("TALB", "\x00\xc5land\x00")),
		"UTF-8 as Latin-1":   tagged(3, 0, v3("TALB", "\x00Åland")),
		"UTF-16":             tagged(3, 0, v3("TALB", "\x01\xff\xfe\xc5\x00l\x00a\x00n\x00d\x00\x00\x00")),
		"UTF-16, big-endian": tagged(3, 0, v3("TALB", "\x01\xfe\xff\x00\xc5\x00l\x00a\x00n\x00d")),
		"version 2.2":        tagged(2, 0, rawFrame(2, "TAL", "", "\x00\xc5land")),
		"after a picture":    tagged(4, 0, v4("APIC", strings.Repeat("\xff", 9000)), v4("TALB", "\x03Åland")),
		"extended header":    tagged(3, extendedHeader, "\x00\x00\x00\x06\x00\x00\x00\x00\x00\x00", v3("TALB", "\x00\xc5land")),
		"unsynchronised":     tagged(4, unsynchronised, rawFrame(4, "TALB", "\x03", "\x00\x00\x00\x0d\x01\xff\x00\xfe\xc5\x00l\x00a\x00n\x00d\x00")),
	} {
		if tag, rest := read(file); tag.Values[Album] != "Åland" || rest != sound {
			t.Errorf("%s: read %q, and left %q", name, tag.Values[Album], rest)
		}
	}
}

func TestANewTagIsVersion23AndLeavesRoom(t *testing.T) {
	first := set(t, sound, wanted)
	if !strings.HasPrefix(first, "ID3\x03\x00\x00") || !strings.Contains(first, v3("TYER", "\x002021")) {
		t.Errorf("got %q", first)
	}
	for _, album := range []string{"A", strings.Repeat("Long ", 100)} {
		if second := set(t, first, Values{Album: album}); len(second) != len(first) {
			t.Errorf("an album of %d bytes moved the audio", len(album))
		}
	}
}

func TestOtherFramesAndTheVersionStay(t *testing.T) {
	for version, frame := range map[byte]func(string, string) string{3: v3, 4: v4} {
		private, picture := frame("PRIV", "peak\x00\xff\x7f"), frame("APIC", strings.Repeat("\xff\xfb", 5000))
		file := tagged(version, 0, private, frame("TALB", "\x00Old"), picture, frame("TALB", "\x00Twice"), frame("TDRC", "\x001999"))
		out := set(t, file, wanted)
		if out[3] != version || !strings.Contains(out, private) || !strings.Contains(out, picture) || strings.Count(out, "TALB") != 1 ||
			strings.Count(out, "TDRC")+strings.Count(out, "TYER") != 1 {
			t.Errorf("version %d: got %.200q", version, out)
		}
		tag, _ := read(file)
		for _, e := range tag.Set(wanted) {
			if bytes.Contains(e.Old, []byte("APIC")) {
				t.Error("an edit holds the picture")
			}
		}
	}
}

func TestATagThatIsNotUnderstoodIsLeftAlone(t *testing.T) {
	album := v3("TALB", "\x00Old")
	for name, file := range map[string]string{
		"version 2.2":           tagged(2, 0, rawFrame(2, "TAL", "", "\x00Old")),
		"version 2.5":           tagged(5, 0, album),
		"unsynchronised":        tagged(3, unsynchronised, album),
		"2.3 sizes in 2.4":      tagged(4, 0, album, v3("COMM", strings.Repeat("x", 300))),
		"junk in the padding":   tagged(3, 0, album, "\x00\x00\x00junk"),
		"a frame past the end":  tagged(3, 0, album[:12]),
		"the file ends in it":   tagged(3, 0, album, v3("APIC", strings.Repeat("x", 300)))[:100],
		"an album beyond limit": tagged(3, 0, v3("TALB", strings.Repeat("x", maxTextFrame))),
		"frames beyond limit":   tagged(3, 0, strings.Repeat(v3("PRIV", "x"), maxFrames+1)),
	} {
		if tag, _ := read(file); !tag.Locked || tag.Set(wanted) != nil {
			t.Errorf("%s: the tag would be changed", name)
		}
	}
}

func FuzzSet(f *testing.F) {
	f.Add(sound, "Tides")
	f.Add(tagged(3, 0, v3("TALB", "\x00Old"), v3("PRIV", "x"), "\x00\x00\x00\x00"), "満潮")
	f.Add(tagged(4, 0, rawFrame(4, "TIT2", "\x03", "\x00\x00\x00\x02\x03x"), v4("TDRC", "\x031999")), "")
	f.Add(tagged(2, 0, rawFrame(2, "TAL", "", "\x00Old")), "x")
	f.Fuzz(func(t *testing.T, file, text string) {
		set(t, file, Values{Album: text, Title: text, Year: "2021"})
	})
}
