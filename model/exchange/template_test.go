package exchange

import (
	"os"
	"strings"
	"testing"

	"dtbmeta/model/catalog"
)

func TestTemplates(t *testing.T) {
	from, to := sample(t, daisy3, "ntl", "ntl.supplier=S", "ntl.isbn=9780000000002"), emptied(t, daisy3)
	keys := []catalog.Key{catalog.Creator, "ntl.supplier", "ntl.isbn", catalog.Identifier, catalog.UID, catalog.Format, catalog.TotalTime}
	for _, name := range []string{"../Kids: 100%?", "NUL", "été", "ÉTÉ"} {
		ok(t, SaveTemplate(name, from, keys))
	}
	expect(t, strings.Join(must(Templates()), "|"), "../Kids: 100%?|NUL|été")
	p := NewPreview(to, must(LoadTemplate("nul")), "")
	expect(t, outline(p)+ids(p.Notes), "creator=Sample, Robin; prod:ntl.supplier=S")
	ok(t, p.Apply(to))
	expect(t, items(to, catalog.Creator), "Sample, Robin role:aut")

	ok(t, DeleteTemplate("NUL"))
	expect(t, errorID(DeleteTemplate("NUL")), "template.unknown")
	expect(t, errorID(SaveTemplate(" ", from, keys)), "template.badName")
	expect(t, errorID(SaveTemplate("x", from, keys[2:])), "template.empty")
}

func TestTemplatesEditedOutside(t *testing.T) {
	d := sample(t, daisy2, "")
	ok(t, SaveTemplate("t", d, []catalog.Key{catalog.Title}))
	path := must(templatePath("t"))
	ok(t, os.WriteFile(path, []byte("version = 1\n[[item]]\nfield = 'uid'\nvalue = 'x'\n[[item]]\nfield = 'depth'\nvalue = '4'"), 0o600))
	p := NewPreview(d, must(LoadTemplate("t")), Replace)
	expect(t, outline(p)+ids(p.Notes), "exchange.ownValue exchange.ownValue")
	for text, want := range map[string]string{"version = ": "template.damaged", "version = 2\nitem = 3": "exchange.newer"} {
		ok(t, os.WriteFile(path, []byte(text), 0o600))
		_, err := LoadTemplate("t")
		expect(t, errorID(err), want)
		if want == "exchange.newer" {
			expect(t, errorID(SaveTemplate("t", d, []catalog.Key{catalog.Title}))+string(must(os.ReadFile(path))), want+text)
		}
	}
}

func TestCopyFromABookOfTheOtherStandard(t *testing.T) {
	from := sample(t, daisy3, "", "description=", "date=2020", "producer=A|B", "revisionDescription=R", "prod:shelf=1", "prod:audioFormat=MP3", "prod:ntl.recordId=7")
	to := emptied(t, daisy2)
	p := NewPreview(to, FromBook(from), Replace)
	expect(t, outline(p), "title=The Slow Train: A Sample Book; creator=Sample, Robin; publisher=N/A; date=2020; language=en-GB; subject=Railways; "+
		"source=978-0-00-000001-9; sourcePublisher=Sample Press; sourceDate=2021; sourceEdition=1; producer=A; (prod:shelf=1)")
	expect(t, ids(p.Notes), "exchange.leftOut exchange.noSuchField")
	ok(t, p.Apply(to))
	expect(t, items(to, catalog.Creator), "Sample, Robin")
	for _, path := range []string{from.Book().Location.Root, from.Book().Location.Path()} {
		expect(t, must(Open(path, nil)).Records[0].Label(), "The Slow Train: A Sample Book")
	}
}
