package spelling

import (
	"flag"
	"strings"
	"testing"

	"pgregory.net/rapid"
)

// The property tests are seeded, unless -rapid.seed says otherwise.
func init() { _ = flag.Set("rapid.seed", "1") }

func TestNearSpellings(t *testing.T) {
	for want, pairs := range map[bool][]string{
		true: {
			"Heron Audio|HERON AUDIO", "Sköld, Åsa|Skold, Asa", "Heron Audio Ltd.|Heron Audio, Ltd", "Marsh, Edda|Edda Marsh",
			"J.K. Penn|JK Penn", "Heron Audiobooks|Heron Audio Books", "Edda Marsh|Edda Mrash", "John Penn|Jon Penn",
			"Penn, Katherine|Katharine Penn", "Edda Marshall|Edda Marshal", "Bibliothèque Sonore|Biblioteqe Sonore",
			"National Library for the Blind|Natonal Libary for the Blind", "Studio 1|studio-1", "Анна Петрова|Анна Питрова",
		},
		false: {
			"Studio 1|Studio 2", "Studio 12|Studio 1 2", "Studio A|Studio B", "Studio1|Studio2", "Studio XIII|Studio XVIII", "RNIB|CNIB",
			"Room 1 Floor 2|Room 2 Floor 1", "Joan Penn|John Penn", "Mario Rossi|Maria Rossi", "Daniel Berg|Daniela Berg",
			"Ida Hansen|Ida Jansen", "North Audio|South Audio", "Northwest Audio|Southwest Audio", "A. Penn|B. Penn",
			"Edda Marsh|Edda Marsh Jr", "東京点字図書館|東北点字図書館", "Анна Петрова|Анна Петров", "+++|&&&",
		},
	} {
		for _, pair := range pairs {
			a, b, _ := strings.Cut(pair, "|")
			rivals := Rivals([]Spelling{{a, 1}, {b, 1}}, true)
			if (rivals[0] != nil) != want || (rivals[1] != nil) != want {
				t.Errorf("%s: got %v, want near = %t", pair, rivals, want)
			}
		}
	}
}

func TestTheIndexFindsWhatComparingEveryPairWould(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		words := rapid.SliceOfNDistinct(rapid.StringMatching(`a[ab]{2,10}`), 2, 12, rapid.ID).Draw(t, "words")
		near := nearWords(words, false)
		for _, a := range words {
			want := 0
			for _, b := range words {
				if _, ok := slip([]rune(a), []rune(b), false); ok && a != b {
					want++
				}
			}
			if len(near[a]) != want {
				t.Fatalf("%s is near %d words, but the index has %v", a, want, near[a])
			}
		}
	})
}
