package catalog

import (
	"slices"
	"strings"
	"testing"
	"time"
)

// verdict words a flaw as "ok", or as "error" or "doubt", then "=" for a certain answer or "?" for offers.
func verdict(flaw *Flaw) string {
	if flaw == nil {
		return "ok"
	}
	text := map[bool]string{false: "error", true: "doubt"}[flaw.Doubt]
	if len(flaw.Instead) > 0 {
		text += map[bool]string{false: "?", true: "="}[flaw.Certain] + strings.Join(flaw.Instead, "|")
	}
	return text
}

func judgeAll(t *testing.T, f *Field, cases map[string]string) {
	t.Helper()
	for value, want := range cases {
		if got := verdict(f.Judge(value, "")); got != want {
			t.Errorf("%s %q: got %s, want %s", f.Kind, value, got, want)
		}
	}
}

func TestDates(t *testing.T) {
	const march5 = "error=2020-03-05"
	judgeAll(t, &Field{Kind: KindDate}, map[string]string{
		"2009": "ok", "2009-03": "ok", "2020-02-29": "ok", "5 March 2020": march5, "2020/3/5": march5, "20200305": march5,
		"March 5th, 2020": march5, "5 mars 2020": march5, "2020-03-05T10:15:00Z": march5, "2020-03-05 9:15": march5,
		"2020年3月5日": march5, "25.12.2020": "error=2020-12-25", "12/25/2020": "error=2020-12-25", "3/3/2020": "error=2020-03-03",
		"Sept 2020": "error=2020-09", "03/04/2009": "error?2009-04-03|2009-03-04", "2023-02-30": "error", "2007-13-45": "error",
		"1900-02-29": "error", "0000": "error", "5/3/20": "error", "-": "error", "c1962": "error?1962", "9999": "doubt",
		"2020-00": "error", "2020-01-00": "error", "1990-1995": "error", "spring 2020": "error", "jui 2020": "error?2020-06|2020-07",
		"3rd 2021": "error", "Thursday 5 March 2020": march5, "Friday 5 March 2020": "error?2020-03-05", "2020年": "error?2020",
	})
}

func TestRoles(t *testing.T) {
	for role, want := range map[string]string{
		"aut": "ok", "wfw": "ok", "clb": "ok", "oth.reader": "ok", "zzq": "doubt", "atu": "doubt?aut", "VAC": "doubt=vac",
		"Abridger": "doubt=abr", "voice actor": "error=vac", "translator": "doubt=trl", "#": "error",
	} {
		if got := verdict(StandardProfile().For(Z2005).JudgeAttr(true, AttrRole, role)); got != want {
			t.Errorf("%q: got %s, want %s", role, got, want)
		}
	}
	for _, code := range usualRoles {
		if relators()[code] == "" {
			t.Errorf("%s is no relator", code)
		}
	}
}

func TestAHalfTypedDateIsUnfinished(t *testing.T) {
	for value, want := range map[string]bool{"20": true, "2020-": true, "2020-0": true, "2020-03-1": true, "2020-13": false, "x": false} {
		if got := judgeDate(value).Unfinished; got != want {
			t.Errorf("%q: got %v", value, got)
		}
	}
}

func TestLanguages(t *testing.T) {
	judgeAll(t, &Field{Kind: KindLanguage}, map[string]string{
		"SV": "ok", "EN-US": "ok", "no": "ok", "tl": "ok", "zh-Hans-CN": "ok", "es-419": "ok", "x-local": "ok", "smj": "ok", "mul": "ok",
		"en_US": "error=en-US", "English": "error=en", "svenska": "error=sv", "Français": "error=fr", "Norwegian": "error=no",
		"swe": "doubt=sv", "ger": "doubt=de", "deu": "doubt=de", "iw": "doubt=he", "en English": "error=en", "EN-UK": "doubt=en-GB",
		"English (United States)": "error=en-US", "Swedish (sv)": "error=sv", "en-ZZ": "error?en", "jp": "error?ja",
		"en-USA": "doubt=en-US", "zh-yue": "ok", "xq": "error", "en French": "error", "en, fr": "error", "Deutsch": "error=de", "日本語": "error=ja", "Spanish": "error=es",
		"heb": "doubt=he", "yid": "doubt=yi", "heb_IL": "error=he-IL", "scc": "doubt=sr",
		"Norwegian Bokmål": "error=nb", "bokmål": "error=nb", "norsk bokmål": "error=nb", "Tagalog": "error=tl", "Filipino": "error=fil",
	})
}

func TestEveryCodeShortensToOneThatNeedsNoFix(t *testing.T) {
	const letters = "abcdefghijklmnopqrstuvwxyz"
	for n := range 26 * 26 * 27 {
		code := strings.TrimSpace(string([]byte{letters[n%26], letters[n/26%26], (letters + " ")[n/26/26]}))
		short, ok := shortestCode(code)
		if !ok {
			continue
		}
		long, _ := Bibliographic(short)
		if back, _ := ReadLanguage(long); judgeLanguage(short) != nil || back != short {
			t.Errorf("%s becomes %s, which MARC has as %s, which reads as %s", code, short, long, back)
		}
	}
}

func TestLanguageCodesAndSearch(t *testing.T) {
	for tag, want := range map[string]string{"de-CH": "ger", "sv": "swe", "FR": "fre", "smj": "smj"} {
		if got, _ := Bibliographic(tag); got != want {
			t.Errorf("%s: got %s, want %s", tag, got, want)
		}
	}
	for query, want := range map[string]string{"swed": "sv", "en-g": "en-GB", "ger": "de", "suomi": "fi", "espanol": "es", "bokm": "nb", "heb": "he"} {
		if got := SearchLanguages(query, 3); len(got) == 0 || got[0].Code != want {
			t.Errorf("%s: got %v, want %s first", query, got, want)
		}
	}
	if LanguageName("tl") != "Tagalog" || LanguageName("fil") != "Filipino" {
		t.Error("two codes share a name")
	}
	if !SameLanguage("nb-NO", "no") || SameLanguage("hy", "en-US") || !SameLanguage("heb", "he-IL") ||
		SameLanguage("en", "") || SameLanguage("en", "und") || SameLanguage("en", "Swedish") || SameLanguage("x-one", "x-two") {
		t.Error("SameLanguage is wrong")
	}
}

func TestNumbersAndAddresses(t *testing.T) {
	judgeAll(t, &Field{Kind: KindSource}, map[string]string{
		"0-8044-2957-X": "ok", "ISBN 978 0 306 40615 7": "ok", "urn:isbn:9780306406157": "ok", "ISBN-13: 9780306406157": "ok",
		"9780306406158": "doubt", "0804429571": "doubt", "ISBN 12345": "doubt", "A manuscript": "ok", "12345": "ok",
	})
	judgeAll(t, &Field{Kind: KindIdentifier}, map[string]string{"1234567890": "ok", "9780306406158": "doubt"})
	judgeAll(t, &Field{Kind: KindISBN}, map[string]string{"9780306406157": "ok", "none": "error"})
	judgeAll(t, &Field{Kind: KindISSN}, map[string]string{"1234-5679": "ok", "1234-5678": "doubt", "1234": "error"})
	judgeAll(t, &Field{Kind: KindDOI}, map[string]string{"10.1000/182": "ok", "11.1000/182": "error"})
	judgeAll(t, &Field{Kind: KindURL}, map[string]string{"https://example.org/a": "ok", "example": "error", "www.example.org": "error?https://www.example.org"})
	judgeAll(t, &Field{Kind: KindMediaType}, map[string]string{"audio/mpeg": "ok", "sound/mp3": "error", "audio": "error"})
	judgeAll(t, &Field{Kind: KindPeriod}, map[string]string{"1990/1995-06": "ok", "1990/P5Y": "ok", "1995/1990": "error", "1990-1995": "error=1990/1995"})
	judgeAll(t, &Field{Kind: KindInteger}, map[string]string{"0": "ok", "012": "ok", "-1": "error", "3.0": "error=3", "1,024": "error"})
	judgeAll(t, &Field{Kind: KindVolume}, map[string]string{
		"2 of 3": "ok", "2/3": "doubt=2 of 3", "2 av 3": "doubt=2 of 3", "1 to 3": "doubt?1 of 3", "2 och 3": "doubt?2 of 3",
		"4 of 3": "error",
	})
	judgeAll(t, &Field{Kind: KindClock}, map[string]string{"1:2:3": "error=1:02:03", "0:00:01,5": "error=0:00:01.5", "3:02": "error"})
}

func TestClosedLists(t *testing.T) {
	two, three := StandardProfile().For(Daisy202), StandardProfile().For(Z2005)
	judgeAll(t, two.Field(MultimediaType), map[string]string{"audioNcc": "ok", "audioNCC": "error=audioNcc", "textNCX": "error=textNcc", "video": "error"})
	judgeAll(t, two.Field(Format), map[string]string{"DAISY 2.02": "error=Daisy 2.02", "Daisy 2.0": "doubt?Daisy 2.02", "mp3": "error?Daisy 2.02"})
	judgeAll(t, three.Field(AudioFormat), map[string]string{"wav": "ok", "ogg": "error"})
	judgeAll(t, three.Field(MultimediaContent), map[string]string{"text,audio": "ok", "Audio, text": "error=audio,text", "video": "error"})
}

func TestClockValues(t *testing.T) {
	for value, want := range map[string]time.Duration{
		"0:03:02": 182 * time.Second, "03:02.5": 182500 * time.Millisecond, "  npt=2.197s  ": 2197 * time.Millisecond,
		"1.5h": 90 * time.Minute, "250ms": 250 * time.Millisecond, "2min": 2 * time.Minute, "182": 182 * time.Second,
		"00:14:49.7939004": 889793900400, "123:04:05": 123*time.Hour + 245*time.Second,
	} {
		if got, ok := ParseClock(value); !ok || got != want {
			t.Errorf("%q: got %v, %v", value, got, ok)
		}
	}
	for _, value := range []string{"", "3:02", "75:00", ".5s", "5.", "-1", "1,5", "0:60:00", "0:00:01s", "1:00:00:00", "99999999999999999999h"} {
		if got, ok := ParseClock(value); ok {
			t.Errorf("%q was read as %v", value, got)
		}
	}
	long := 25*time.Hour + 3*time.Minute + 4500*time.Millisecond
	if got := []string{FormatClock(long, Daisy202), FormatClock(long, Z2005)}; !slices.Equal(got, []string{"25:03:05", "25:03:04.500"}) {
		t.Errorf("got %v", got)
	}
}

func TestPastedTextIsCleaned(t *testing.T) {
	pasted := " One\r\n\ttwo\u00A0three\x00\x1B\uFEFF "
	if got := (&Field{}).Clean(pasted); got != "One two three" {
		t.Errorf("line: %q", got)
	}
	if got := (&Field{Kind: KindParagraph}).Clean(pasted); got != "One\ntwo three" {
		t.Errorf("paragraph: %q", got)
	}
}

func FuzzClock(f *testing.F) {
	for _, seed := range []string{"0:03:02.5", "npt=2.197s", "1.5h", "1:2:3"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, value string) {
		if d, ok := ParseClock(value); ok {
			if back, ok := ParseClock(FormatClock(d, Z2005)); d < 0 || ok && back != d.Round(time.Millisecond) {
				t.Fatalf("%q was read as %v and came back as %v", value, d, back)
			}
		}
	})
}

// FuzzValues holds every kind of value, dates among them, to one promise: what is offered is valid.
func FuzzValues(f *testing.F) {
	for _, seed := range []string{"5 March 2020", "03/04/2009", "20200305", "en English", "EN-UK", "ISBN 080442957X", "1990-1995", "2/3"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, value string) {
		for _, kind := range slices.Concat(addedKinds, []Kind{KindVolume, KindSource}) {
			field := &Field{Kind: kind}
			flaw := field.Judge(field.Clean(value), "")
			if flaw == nil {
				continue
			}
			for _, offer := range flaw.Instead {
				if again := field.Judge(offer, ""); again != nil && !again.Doubt {
					t.Fatalf("%s %q: offered %q, which is invalid", kind, value, offer)
				}
			}
		}
	})
}
