package library

import (
	"path/filepath"
	"strings"
	"testing"

	"dtbmeta/internal/booktest"
	"dtbmeta/model/draft"
)

func changed(changes []draft.Change) (words []string) {
	for _, c := range changes {
		words = append(words, c.Label+"="+c.New)
	}
	return words
}

func TestTheLivePreviewAgreesWithTheEdit(t *testing.T) {
	root := shelf{"a": withUID(booktest.Daisy202(t), "heron-1").Set("dc:publisher", "Heron (UK) Ltd").
		Set("dc:subject", "Herons").Set("ncc:narrator", "Rene\u0301e Penn").Add("prod:shelf", "Heron 4")}.write(t)
	row := collect(t, root).Row(0)
	for _, c := range []struct {
		Replacement
		want []string
	}{
		{Replacement{Find: "heron", With: "Egret"}, []string{"Publisher=Egret (UK) Ltd", "Subject=Egrets"}},
		{Replacement{Find: "heron", With: "Egret", MatchCase: true}, nil},
		{Replacement{Find: "herons", With: "Birds", Whole: true}, []string{"Subject=Birds"}},
		{Replacement{Name: "publisher", Find: "(UK)", With: `$1 \2`}, []string{`Publisher=Heron $1 \2 Ltd`}},
		{Replacement{Name: "publisher", Find: "(UK)"}, []string{"Publisher=Heron Ltd"}},
		{Replacement{Name: "subject", Find: "Herons"}, []string{"Subject="}},
		{Replacement{Name: "narrator", Find: "Renée", With: "Rena"}, []string{"Narrator=Rena Penn"}},
		{Replacement{Name: "dc:Creator", Find: `^(\w+), (?P<first>\w+)$`, With: `${first} \1 $1s $$5`, Regexp: true}, []string{"Creator=Edda Marsh Marshs $5"}},
		{Replacement{Name: "uid", Find: "^", With: "gb-", Regexp: true}, []string{"Identifier=gb-heron-1"}},
		{Replacement{Name: "PROD:shelf", Find: "4", With: "5"}, []string{"prod:shelf=Heron 5"}},
	} {
		r, err := c.Compile()
		must(t, err)
		proposals, _ := preview(t, Bulk{Edit: r.Edit}, root)
		must(t, proposals[0].Err)
		same(t, c.Find+", live", changed(r.Try(row)), c.want...)
		same(t, c.Find, changed(proposals[0].Changes), c.want...)
	}
}

func TestReplacingChangesNoOtherByte(t *testing.T) {
	b := booktest.Z2005(t).Add("dc:Contributor", "Gone").Add("dc:Contributor", "Penn Gone").
		Replace("package.opf", ">Penn Gone", ` role="trl">Penn Gone`)
	root := shelf{"a": b}.write(t)
	r, err := Replacement{Name: "contributor", Find: "gone"}.Compile()
	must(t, err)
	same(t, "apply", apply(t, Bulk{Edit: r.Edit}, root), "ok")
	b.Unset("dc:Contributor").Replace("package.opf", "Penn Gone", "Penn").Expect(filepath.Join(root, "a"))
}

func TestAReplacementThatBringsAnErrorIsRefused(t *testing.T) {
	root := threeBooks(t).write(t)
	for _, replacement := range []Replacement{{Name: "date", Find: ".+", With: "soon", Regexp: true}, {Find: booktest.Title}} {
		r, err := replacement.Compile()
		must(t, err)
		_, outcomes := preview(t, Bulk{Edit: r.Edit}, root)
		same(t, replacement.Find, outcomes, Refused, Refused, Refused)
	}
}

func TestMistakesInAReplacementAreNamed(t *testing.T) {
	for want, r := range map[string]Replacement{
		"text to find": {},
		"“a)(b”":       {Find: "a)(b", Regexp: true, Whole: true},
		"uses $2":      {Find: "(a)", With: "$2", Regexp: true},
		"uses ${name}": {Find: "(a)", With: "${name}", Regexp: true},
	} {
		if _, err := r.Compile(); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%+v: got %v, want %s", r, err, want)
		}
	}
}
