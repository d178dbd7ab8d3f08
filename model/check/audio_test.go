package check_test

import (
	"strings"
	"testing"

	"dtbmeta/internal/booktest"
	dt "dtbmeta/internal/booktest/drafttest"
)

func init() { declare(audioFixtures) }

func zeroed(data string, from, to int) string {
	return data[:from] + strings.Repeat("\x00", to-from) + data[to:]
}

func audioFixtures(t *testing.T) fixtures {
	mp3, wav := booktest.MP3(10), booktest.WAV(10)
	with := func(data string) *booktest.Book { return booktest.Daisy202(t).Put("audio.mp3", data) }
	withWAV := func(data string) *booktest.Book {
		return booktest.Daisy202(t).Replace("*.smil", "audio.mp3", "audio.wav").Delete("audio.mp3").Put("audio.wav", data)
	}
	album := func(text string) *booktest.Book { return with(booktest.Tag("TALB", text) + mp3) }
	late := func(by string) *booktest.Book {
		return booktest.Daisy202(t).Replace("part2.smil", "npt=0.000s", "npt=0."+by+"s").Replace("part2.smil", "npt=10.000s", "npt=10."+by+"s")
	}
	const long = "A Rather Long Title That No Old Tag Can Hold"
	return fixtures{
		"audio-cut": {
			passes(with(mp3 + mp3[:50])), gives(with(mp3[:30001]), "error audio-cut"), gives(with(booktest.Tag("APIC", mp3)[:900]), "error audio-cut"),
			passes(withWAV(wav)), gives(withWAV(wav[:80044]), "error audio-cut"), gives(withWAV(booktest.WAV(12)[:170044]), "warning audio-cut"),
			gives(with(mp3[:30001]).Set("ncc:totalTime", "00:00:29"), "error total-time-wrong [Use 00:00:20, and give up 00:00:29, which may be right (Audio file cut short)]; error audio-cut"),
		},
		"audio-zeroed": {
			passes(with(mp3 + strings.Repeat("\x00", 2000))), passes(withWAV(zeroed(wav, 44, len(wav)))),
			gives(with(zeroed(mp3, 30000, len(mp3))), "error audio-zeroed"), gives(with(zeroed(mp3, 0, len(mp3))), "error audio-zeroed"),
			gives(withWAV(zeroed(wav, 80000, len(wav))), "warning audio-zeroed"),
		},
		"audio-garbled": {passes(with(mp3 + "junk" + mp3)), gives(with(mp3+strings.Repeat("junk", 900)+mp3), "warning audio-garbled")},
		"audio-misnamed": {
			passes(withWAV(wav)), gives(with("<html>404</html>"), "error audio-misnamed"), gives(with(wav), "error audio-misnamed"),
			gives(withWAV(mp3), "error audio-misnamed"), gives(with(strings.Repeat("\xff\xfd\x18\xc0"+strings.Repeat("\x01", 140), 280)), "warning audio-misnamed"),
			gives(booktest.Z2005(t).Put("audio.mp3", wav), "error audio-misnamed; warning audio-format-wrong [Use WAV, and give up MP3, which may be right (Audio file is not what its name says)]"),
		},
		"audio-short": {
			passes(late("090")), gives(late("200"), "error audio-short"),
			gives(booktest.Z2005(t).Replace("*.ncx", "</docTitle>", `<audio src="audio.mp3" clipBegin="0:01:00" clipEnd="0:01:02" /></docTitle>`), "error audio-short"),
		},
		"album-differs": {
			passes(album(booktest.Title)), passes(album("THE SALT-ROAD")), passes(album("The Salt Road (disc 2)")), passes(album(booktest.UID)),
			passes(album(long[:30]).Replace("*", booktest.Title, long)), passes(album(booktest.Title).Replace("*", booktest.Title, booktest.Title+": A Journey")),
			passes(album("\xd1\xee\xeb\xfc").Replace("*", booktest.Title, "Соль")),
			gives(album("A History of Bees"), "warning album-differs [Set the album to “The Salt Road”]"),
			gives(album("The Salt"), "warning album-differs [Set the album to “The Salt Road”]"),
		},
	}
}

func TestOneFaultInManyAudioFilesIsOneFinding(t *testing.T) {
	cut := booktest.MP3(10)[:30001]
	b := booktest.Daisy202(t).Replace("part2.smil", "audio.mp3", "sub/b.mp3").Put("audio.mp3", cut).Put("sub/b.mp3", cut).Set("ncc:files", "7")
	for _, path := range []string{b.Folder(), b.ZipAt(t.TempDir()+"/b.zip", "inner")} {
		found := dt.Load(t, path).Findings()
		dt.Equal(t, len(found), "1")
		dt.Equal(t, found[0].Text.String(), "audio.mp3 is cut short: it ends at 0:00:07.5, and the book plays it up to 0:00:10.0. "+
			"Copy it again from the master. One more file has such a fault: sub/b.mp3.")
	}
}
