package sortkey

import (
	"bytes"
	"flag"
	"slices"
	"testing"

	"golang.org/x/text/collate"
	"golang.org/x/text/language"
	"pgregory.net/rapid"
)

// The property tests are seeded, unless -rapid.seed says otherwise.
func init() { _ = flag.Set("rapid.seed", "1") }

// Czech, Danish and Hungarian weigh some pairs of letters as one, and Swedish puts å after z.
func TestKeysAgreeWithTheCollator(t *testing.T) {
	text := rapid.StringOfN(rapid.RuneFrom([]rune("aAåäcChHdzsnñßé -’иİй\u0306α本")), 1, 6, -1)
	for _, name := range []string{"en", "fr", "es", "sv", "cs", "da", "hu"} {
		tag := language.Make(name)
		k, collator := New(tag), collate.New(tag, collate.Loose)
		rapid.Check(t, func(t *rapid.T) {
			a := text.Draw(t, "text")
			want := append(collator.KeyFromString(new(collate.Buffer), a), 0, 0)
			if got := k.Key(a); !bytes.Equal(got, append(want, a...)) {
				t.Fatalf("%s: the key of %q is %x, and the collator's %x", name, a, got, want)
			}
		})
	}
}

func TestTextOrder(t *testing.T) {
	for name, texts := range map[string][]string{
		"en": {"0", "2", "007", "10", "Åland", "Book", "Book 9", "Book 10", "Book A", "HERON", "Heron", "Héron", "Herons", "Zoo", "Яма"},
		"sv": {"Zoo", "Åland"},
		"es": {"nube", "ñandú", "oso"},
	} {
		k := New(language.Make(name))
		if !slices.IsSortedFunc(texts, func(a, b string) int { return bytes.Compare(k.Key(a), k.Key(b)) }) {
			t.Errorf("%s: %v is not in order", name, texts)
		}
	}
}

func TestSortingByPiecesIsAStableSortOfTheKeys(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		keys := rapid.SliceOf(rapid.SliceOfN(rapid.SampledFrom([]byte{0, 0, 0, 0, 1}), 0, 20)).Draw(t, "keys")
		rows := Sort(keys)
		for i := 1; i < len(rows); i++ {
			order := bytes.Compare(keys[rows[i-1].Index], keys[rows[i].Index])
			if order > 0 || rows[i].Tied != (order == 0) || order == 0 && rows[i-1].Index > rows[i].Index {
				t.Fatalf("rows %v", rows)
			}
		}
	})
}
