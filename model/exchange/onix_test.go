package exchange

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"golang.org/x/text/encoding/charmap"

	"dtbmeta/model/catalog"
)

func TestONIXAsPublishersSendIt(t *testing.T) {
	d := emptied(t, daisy3)
	for product, want := range map[string]string{
		`<productidentifier><b221>01</b221><b244>9780000000002</b244></productidentifier><productidentifier><b221>02</b221><b244>0306406152</b244></productidentifier>
		<series><title><b202>01</b202><b203>Guides</b203></title></series><b030>L'</b030><b031>été</b031><b029>Un an</b029><b057>2</b057><b081>Quay & Co</b081><b003>200405</b003>
		<contributor><b034>2</b034><b035>A01</b035><b035>E07</b035><b039>Al</b039><b247>van</b247><b040>Dam</b040></contributor>
		<contributor><b034>1</b034><b035>A01</b035><b047>Port Office</b047></contributor><contributor><b035>Z99</b035><b036>Bo Ek</b036></contributor>
		<othertext><d102>08</d102><d104>Superb</d104></othertext><othertext><d102>02</d102><d104>&lt;p&gt;One &amp;amp; two.&lt;/p&gt;&lt;p&gt;3 &lt; 4&lt;/p&gt;</d104></othertext>`: "title=L'été: Un an; " +
			"creator=Port Office|Dam, Al van; language=fr; description=One & two. 3 < 4; contributor=Bo Ek; source=9780306406157; sourcePublisher=Quay & Co; sourceDate=2004-05; sourceEdition=2; narrator=Dam, Al van",
		`<ProductIdentifier><ProductIDType>15</ProductIDType><IDValue>9780000000002</IDValue></ProductIdentifier>
		<DescriptiveDetail><ProductFormDetail>A202</ProductFormDetail><Language><LanguageRole>01</LanguageRole><LanguageCode>swe</LanguageCode></Language>
		<Subject><SubjectSchemeIdentifier>20</SubjectSchemeIdentifier><SubjectHeadingText>Hav; Ek, Bo;</SubjectHeadingText></Subject></DescriptiveDetail>
		<CollateralDetail><TextContent><TextType>03</TextType><Text language="eng">Sea</Text><Text language="swe">Om<br>hav</Text></TextContent></CollateralDetail>
		<PublishingDetail><Publisher><PublishingRole>02</PublishingRole><PublisherName>Co</PublisherName></Publisher><Publisher><PublishingRole>01</PublishingRole><PublisherName>Talk</PublisherName></Publisher>
		<PublishingDate><PublishingDateRole>01</PublishingDateRole><Date dateformat="02">201911</Date></PublishingDate></PublishingDetail>
		<RelatedMaterial><RelatedProduct><ProductRelationCode>13</ProductRelationCode><ProductIdentifier><ProductIDType>15</ProductIDType><IDValue>9780306406157</IDValue></ProductIdentifier></RelatedProduct></RelatedMaterial>`: "identifier=9780000000002; " +
			"publisher=Talk; date=2019; language=sv; subject=Hav|Ek, Bo; description=Om hav; source=9780306406157",
	} {
		message := `<ONIXmessage><header><m186>fre</m186></header><product>` + product + `</product></ONIXmessage>`
		expect(t, outline(preview(t, d, message, "")), want)
	}
}

func TestOneBadProductLeavesTheOthers(t *testing.T) {
	product := func(inner string) string { return "<Product><b028>" + inner + "</b028></Product>\n" }
	f := must(Open(written(t, "<ONIXMessage>"+product("Één")+product("a < b")+product("\xff")+"<Product><a002>05</a002></Product><Product>"+
		product(strings.Repeat("<i>", 600))+product("Two")+"<Product>"), nil))
	var got []string
	for _, r := range f.Records {
		got = append(got, r.Fault.ID()+r.summary)
	}
	expect(t, strings.Join(got, " "), "Één record.broken record.notUTF8 onix.deleted record.unclosed record.broken Two record.unclosed")
}

func isbnNumbered(n int) string {
	for check := 0; ; check++ {
		if isbn, valid := catalog.ISBN13(fmt.Sprintf("978%09d%d", n, check)); valid {
			return isbn
		}
	}
}

// feed writes products of about 10 kB each, as real ones are, in Latin-1.
func feed(t testing.TB, products int) string {
	path := filepath.Join(t.TempDir(), "feed.xml")
	file := must(os.Create(path))
	out := bufio.NewWriter(file)
	fmt.Fprint(out, `<?xml version="1.0" encoding="ISO-8859-1"?><ONIXMessage release="3.0"><Header><DefaultLanguageOfText>fre</DefaultLanguageOfText></Header>`)
	product := must(charmap.ISO8859_1.NewEncoder().String(`<Product><ProductIdentifier><ProductIDType>15</ProductIDType><IDValue>%s</IDValue></ProductIdentifier>
<DescriptiveDetail><TitleDetail><TitleType>01</TitleType><TitleElement><TitleElementLevel>01</TitleElementLevel><TitleText>Marée %d</TitleText></TitleElement></TitleDetail>
<Contributor><ContributorRole>A01</ContributorRole><PersonName>Zoé Exemple</PersonName></Contributor></DescriptiveDetail>
<CollateralDetail><TextContent><TextType>03</TextType><Text>` + strings.Repeat("<p>Une année au bord de la mer.</p>", 100) + `</Text></TextContent></CollateralDetail><ProductSupply>` +
		strings.Repeat("<Price><PriceType>02</PriceType><PriceAmount>7.99</PriceAmount><CurrencyCode>EUR</CurrencyCode></Price>\n", 60) + "</ProductSupply></Product>\n"))
	for n := range products {
		fmt.Fprintf(out, product, isbnNumbered(n), n)
	}
	fmt.Fprint(out, "</ONIXMessage>")
	ok(t, out.Flush())
	ok(t, file.Close())
	return path
}

func TestAFeedIsReadAgainForTheProductThatIsNeeded(t *testing.T) {
	path := feed(t, 500)
	d := emptied(t, daisy2)
	d.Replace(d.Schema().Field(catalog.Source), []string{isbnNumbered(432)})
	f := must(Open(path, nil))
	matched, _ := f.Match([]Target{TargetOf(d)})
	if len(f.Records) != 500 || matched[0] != f.Records[432] || matched[0].entries != nil {
		t.Fatalf("%d records, matched %v", len(f.Records), matched[0])
	}
	if got := outline(NewPreview(d, matched[0], "")); !strings.HasPrefix(got, "title=Marée 432; creator=Zoé Exemple; language=fr; description=Une année au bord de la mer. Une") {
		t.Error(got)
	}
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	if _, err := OpenContext(ctx, path, nil, func(percent int) {
		if percent == 10 {
			cancel()
		}
	}); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
	ok(t, os.Truncate(path, smallestFeed))
	expect(t, ids(NewPreview(d, matched[0], "").Faults), "exchange.changed")
}

func TestRealMessagesAndReplies(t *testing.T) {
	if _, err := os.Stat(filepath.Join(shared, "records")); err != nil {
		t.Skip("no shared records")
	}
	for file, wants := range map[string][]string{
		"onix21-reference.xml":          {"title=Be the Hero;", "creator=Blumenthal, Noah;", "source=9781576753422;", "sourceDate=2008-12-08"},
		"onix30-short.xml":              {"title=Roseanna;", "creator=Sjöwall, Maj|Wahlöö, Per;", "source=9780007232833;"},
		"onix31-reference.xml":          {"title=Roseanna;", "contributor=Roth, Lois|Mankell, Henning;", "language=en;"},
		"sru-dnb-dublin-core.xml":       {"language=de"},
		"sru-zdb-marcxml-last-page.xml": {"title="},
	} {
		got := outline(NewPreview(emptied(t, daisy2), must(Open(filepath.Join(shared, "records", file), nil)).Records[0], ""))
		for _, want := range wants {
			if !strings.Contains(got, want) || strings.Contains(got, " publisher=") || strings.Contains(got, " date=") {
				t.Errorf("%s: no %s in %s", file, want, got)
			}
		}
	}
}

// BenchmarkONIXFeed reports all the memory that the process has taken from the system, so no other may run before it.
func BenchmarkONIXFeed(b *testing.B) {
	const products = 50_000
	d, path := sample(b, daisy2, "", "source="+isbnNumbered(products-1)), feed(b, products)
	b.SetBytes(must(os.Stat(path)).Size())
	for b.Loop() {
		matched, _ := must(Open(path, nil)).Match([]Target{TargetOf(d)})
		if len(NewPreview(d, matched[0], "").Changes) == 0 {
			b.Fatal("the last product changes nothing")
		}
	}
	var memory runtime.MemStats
	runtime.ReadMemStats(&memory)
	b.ReportMetric(float64(memory.Sys)/(1<<20), "peak-MB")
}
