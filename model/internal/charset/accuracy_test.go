package charset

import (
	"encoding/binary"
	"fmt"
	"html"
	"math/rand/v2"
	"os"
	"strings"
	"testing"
	"unicode/utf8"
)

// phrasesIn returns GLib's messages in a language, as far as they need an encoding and can be written in it.
func phrasesIn(language string, e Encoding) []string {
	data, err := os.ReadFile("/usr/share/locale/" + language + "/LC_MESSAGES/glib20.mo")
	if err != nil {
		return nil
	}
	number := func(at int) int { return int(binary.LittleEndian.Uint32(data[at:])) }
	const count, translations = 8, 16 // places in the file's header
	var phrases []string
	for i := 1; i < number(count); i++ {
		entry := number(translations) + 8*i
		text := string(data[number(entry+4):][:number(entry)])
		if _, err := e.encode(text); err == nil && utf8.RuneCountInString(text) < len(text) && !strings.ContainsAny(text, "\x00\n%") {
			phrases = append(phrases, html.EscapeString(text))
		}
	}
	return phrases
}

// BenchmarkAccuracy reports the share of files that are read rightly, for the table in docs/encodings.md.
func BenchmarkAccuracy(b *testing.B) {
	type sample struct {
		language, text, raw string
		encoding            Encoding
	}
	for _, length := range []int{2, 15} {
		var samples []sample
		random, languages, encodings := rand.New(rand.NewPCG(1, 2)), map[string]bool{}, map[Encoding]bool{}
		for _, folder := range strings.Fields("fr de es sv fi da pt it nl pl cs sk hu hr sl tr lt lv et ru bg uk el he ar th ko ja zh_CN zh_TW") {
			for _, e := range writingsOf(folder[:2])[0].encodings {
				phrases := phrasesIn(folder, e)
				for n := 0; n < 40 && len(phrases) >= 50; n++ {
					var text strings.Builder
					for range length {
						text.WriteString("<p>" + phrases[random.IntN(len(phrases))] + "</p>\n")
					}
					raw, _ := e.encode(text.String())
					samples, languages[folder[:2]], encodings[e] = append(samples, sample{folder[:2], text.String(), raw, e}), true, true
				}
			}
		}
		if samples == nil {
			b.Skip("GLib's translations (libglib2.0-data) are not installed")
		}
		for _, c := range []struct {
			name string
			file func(sample) (raw, language string)
		}{
			{"true", func(s sample) (string, string) { return declared(string(s.encoding), s.raw), s.language }},
			{"language", func(s sample) (string, string) { return s.raw, s.language }},
			{"nothing", func(s sample) (string, string) { return s.raw, "" }},
			{"english", func(s sample) (string, string) { return s.raw, "en" }},
			{"latin1", func(s sample) (string, string) { return declared("iso-8859-1", s.raw), s.language }},
		} {
			b.Run(fmt.Sprintf("%s/%d", c.name, length), func(b *testing.B) {
				right := 0
				for b.Loop() {
					right = 0
					for _, s := range samples {
						raw, language := c.file(s)
						if strings.HasSuffix(string(Decode([]byte(raw)).Reconsider(Clues{Language: language}).UTF8), s.text) {
							right++
						}
					}
				}
				b.ReportMetric(100*float64(right)/float64(len(samples)), "%right")
				b.ReportMetric(float64(len(samples)), "samples")
				b.ReportMetric(float64(len(languages)), "languages")
				b.ReportMetric(float64(len(encodings)), "encodings")
			})
		}
	}
}
