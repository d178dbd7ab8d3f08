package exchange

import (
	"cmp"
	"fmt"
	"html"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"dtbmeta/model/catalog"
	"dtbmeta/model/draft"
)

// marcXML builds a record from fields written as "24510$aTitle".
func marcXML(fields ...string) string {
	text := "<record><leader>00000nam a2200000 a 4500</leader>"
	for _, f := range fields {
		text += fmt.Sprintf(`<datafield tag="%s" ind1="%c" ind2="%c">`, f[:3], f[3], f[4])
		for _, sub := range strings.Split(f, "$")[1:] {
			text += fmt.Sprintf(`<subfield code="%c">%s</subfield>`, sub[0], html.EscapeString(sub[1:]))
		}
		text += "</datafield>"
	}
	return text + "</record>"
}

// emptied returns a book with nothing but its identifier and technical items.
func emptied(t *testing.T, name string) *draft.Draft {
	d := sample(t, name, "")
	for _, offer := range Portable(d) {
		d.Replace(d.Schema().Field(offer.Key), nil)
	}
	return d
}

var printRecord = marcXML("020  $a0306406152 (pbk.) :$c12.00", "020  $a9780000000002", "0411 $ager$heng", "1001 $aLind, Åsa,$d1950-",
	"24514$aThe ferry :$ba life /$cÅsa Lind and Bo Ek ; pictures by Al Roos.", "250  $a2nd ed.", "264 1$aLund :$bReed & Co.,$c[2011]",
	"264 4$c©2010", "300  $a200 p.", "520  $aA tale.", "650 0$aFerries$vFiction.", "7001 $aEk, Bo.", "7001 $aRoos, Al.",
	"7001 $aBerg, Li,$etranslator.", "7001 $aVoice, Sam,$4nrt", "70012$aOther, Ann.$tPoems.", "991  $alocal")

func TestARecordOfThePrintBook(t *testing.T) {
	d := emptied(t, daisy3)
	p := preview(t, d, printRecord, "")
	expect(t, outline(p), "title=The ferry: a life; creator=Lind, Åsa|Ek, Bo; language=de; subject=Ferries -- Fiction; description=A tale.; "+
		"contributor=Roos, Al|Berg, Li; source=0306406152; sourcePublisher=Reed & Co.; sourceDate=2011; sourceEdition=2nd ed.; narrator=Voice, Sam")
	expect(t, ids(p.Notes), "exchange.unplacedMARC exchange.unplacedMARC exchange.unplacedMARC")
	ok(t, p.Apply(d))
	expect(t, items(d, keyContributor), "Roos, Al|Berg, Li role:trl")

	d = sample(t, daisy2, "", "language=de-AT", "source=978-0-306-40615-7", "sourceDate=2011-05")
	expect(t, outline(preview(t, d, printRecord, "")), "(title=The ferry: a life); (creator=Lind, Åsa|Ek, Bo); (subject=Ferries -- Fiction); (description=A tale.); "+
		"contributor=Roos, Al|Berg, Li; sourceTitle=The ferry: a life; (sourcePublisher=Reed & Co.); (sourceEdition=2nd ed.); narrator=Voice, Sam")
	ok(t, preview(t, d, printRecord, Replace).Apply(d))
	expect(t, d.Value(catalog.SourceTitle)+d.Value(catalog.Identifier)+d.Value(catalog.Publisher)+d.Value(catalog.Date), "sample-daisy202-0001Sample Talking Books2020/3/5")
}

func TestNamesInARecordEnteredUnderItsTitle(t *testing.T) {
	d := emptied(t, daisy2)
	expect(t, outline(preview(t, d, marcXML("24500$aT /$cBo K. Ek ... [et al.].", "7001 $aEk, Bo K."), "")), "title=T; creator=Ek, Bo K.")
	expect(t, outline(preview(t, d, marcXML("24500$aT /$chrsg. von Bo Ek.", "7001 $aEk, Bo."), "")), "title=T; contributor=Ek, Bo")
}

func TestTwoRecordsForOneBook(t *testing.T) {
	targets := []Target{{Path: "a", ISBNs: []string{"0306406152"}}}
	for second, left := range map[string]int{printRecord: 0, marcXML("020  $a0306406152", "24510$aOther"): 2} {
		matched, unmatched := must(Open(written(t, printRecord+second), nil)).Match(targets)
		if len(unmatched) != left || (matched[0] == nil) != (left > 0) {
			t.Errorf("%v, %v", matched, unmatched)
		}
	}
}

func TestMARCXMLInAnyEncoding(t *testing.T) {
	d := emptied(t, daisy2)
	record := marcXML("24510$aÅr")
	for _, data := range []string{
		"\uFEFF\n" + record,
		must(unicode.UTF16(unicode.BigEndian, unicode.UseBOM).NewEncoder().String(`<?xml version="1.0" encoding="UTF-16"?>` + record)),
		must(charmap.Macintosh.NewEncoder().String(`<?xml version="1.0" encoding="macintosh"?>` + record)),
	} {
		expect(t, outline(preview(t, d, data, "")), "title=År")
	}
}

func TestRecordsMatchByISBN(t *testing.T) {
	f := must(Open(written(t, "<collection>"+marcXML("2001 $aUNIMARC")+printRecord+marcXML("24510$aOther")+"</collection>"), nil))
	volume := TargetOf(sample(t, daisy2, "", "source=ISBN 978-0-306-40615-7"))
	matched, unmatched := f.Match([]Target{volume, {Path: "x"}, volume})
	if matched[0] != f.Records[1] || matched[1] != nil || matched[2] != f.Records[1] || len(unmatched) != 2 {
		t.Fatalf("%v, %v", matched, unmatched)
	}
	expect(t, unmatched[0].Reason.ID(), "marc.unimarc")
	expect(t, f.Records[1].Label(), "Record 2 (The ferry: a life · Lind, Åsa · 2nd ed. · 2011 · 9780306406157)")
	d := sample(t, daisy2, "", "source=9780415782654")
	expect(t, NewPreview(d, f.Records[1], "").Notes[0].ID(), "exchange.otherISBN")
}

func TestRealRecords(t *testing.T) {
	if _, err := os.Stat(filepath.Join(shared, "marc")); err != nil {
		t.Skip("no shared records")
	}
	for file, wants := range map[string][]string{
		"marc8.dat":      {"title=Escape from loneliness;", "creator=Tournier, Paul;", "language=en;", "sourceDate=1962"},
		"multi_isbn.dat": {"source=0914378287;", "sourcePublisher=Countryman Press;"},
		"diacritic.dat":  {"contributor=Hunter, Dan;", "sourceDate=2012"},
		"marc.dat":       {"creator=Hunt, Andrew|Thomas, David;"},
		"batch.xml":      {"title=The Great Ray Charles;", "sourceDate=1957"},
	} {
		got := outline(NewPreview(emptied(t, daisy2), must(Open(filepath.Join(shared, "marc", file), nil)).Records[0], ""))
		for _, want := range wants {
			if !strings.Contains(got, want) || strings.Contains(got, " publisher=") || strings.Contains(got, " date=") {
				t.Errorf("%s: no %s in %s", file, want, got)
			}
		}
	}
}

func TestExportedMARCDescribesTheTalkingBook(t *testing.T) {
	d := sample(t, daisy3, "", "date=2023-02-03", "publisher=Talk Ltd.", "narrator=Voice, Sam", "totalTime=25:03:04.500", "multimediaType=audioNCX",
		"source=0-306-40615-2", "producer=Studio", "language=de-AT", "sourceRights=© Reed")
	record := exported(t, MARCXML, d)
	expect(t, outline(preview(t, emptied(t, daisy2), record, Replace)), "title=The Slow Train: A Sample Book; creator=Sample, Robin; (uid=sample-daisy3-0002); "+
		"publisher=Talk Ltd.; date=2023-02-03; language=de-AT; subject=Railways; description="+d.Value(keyDescription)+"; source=0306406152; "+
		"sourcePublisher=Sample Press; sourceDate=2021; sourceEdition=1; sourceRights=© Reed; narrator=Voice, Sam; producer=Studio")
	if fixed := marcOf(stateOf(d), "", time.Now()).First("008").Value; len(fixed) != 40 || fixed[6:11] != "s2023" || fixed[35:38] != "ger" {
		t.Errorf("008 is %q", fixed)
	}
	if _, err := exec.LookPath("yaz-marcdump"); err != nil {
		t.Skip("yaz-marcdump is not installed")
	}
	dump := string(must(exec.Command("yaz-marcdump", "-i", "marcxml", written(t, record)).CombinedOutput()))
	for _, want := range []string{"00000nim a22", "306    $a 250305", "511 0  $a Narrated by Voice, Sam", "720    $a Voice, Sam $4 nrt", "$c Sample Press, 2021", "$z 0306406152"} {
		if !strings.Contains(dump, want) {
			t.Errorf("no %q in\n%s", want, dump)
		}
	}
}

func TestDublinCoreHasAllFifteenElements(t *testing.T) {
	record := `<OAI-PMH><record><header><identifier>oai:1</identifier></header><metadata><o:dc xmlns:o="o" xmlns:d="http://purl.org/dc/elements/1.1/">`
	for _, key := range dcElements {
		text := map[catalog.Key]string{catalog.Date: "2020", catalog.Language: "swe"}[key]
		record += fmt.Sprintf("<d:%s>%s</d:%[1]s>", key, cmp.Or(text, "my "+string(key)))
	}
	record += `<d:date>soon</d:date><d:audience>All</d:audience></o:dc></metadata></record></OAI-PMH>`
	d := emptied(t, daisy3)
	p := preview(t, d, record, Replace)
	expect(t, outline(p), "title=my title; creator=my creator; (uid=my identifier); publisher=my publisher; date=2020; language=sv; subject=my subject; "+
		"description=my description; contributor=my contributor; type=my type; relation=my relation; coverage=my coverage; rights=my rights; source=my source")
	expect(t, ids(p.Notes), "exchange.leftOut exchange.ownValue exchange.unplaced")
	ok(t, p.Apply(d))
	again := must(Open(written(t, exported(t, DC, d)), nil)).Records[0]
	if len(again.entries) != 15 || again.uid != "sample-daisy3-0002" || again.texts(catalog.Format)[0] != "ANSI/NISO Z39.86-2005" {
		t.Errorf("%+v", again)
	}
}

func TestNTLRecordAndItsReduction(t *testing.T) {
	d := sample(t, daisy3, "ntl", "ntl.journalTitle=J", "ntl.trtKeywords=Bridges", "ntl.staffNotes=Private", "sourceEdition=Ninth")
	for format, wants := range map[Format][]string{
		NTL: {`<ntl version="1">`, `<language field="language" scheme="ISO639-2/B" stored="en-GB">eng</language>`, `<subject field="ntl.trtKeywords" scheme="TRT">Bridges<`},
		DC:  {"<dc:language>eng<", "<dc:source>J<", "<dc:subject>Bridges<"},
	} {
		text := exported(t, format, d)
		for _, want := range wants {
			if !strings.Contains(text, want) || format == DC && (strings.Contains(text, "Private") || strings.Contains(text, "Ninth")) {
				t.Errorf("no %s in %s", want, text)
			}
		}
	}
	other := emptied(t, daisy3)
	ok(t, preview(t, other, strings.Replace(exported(t, NTL, d), ">eng<", ">fre<", 1), "").Apply(other))
	expect(t, items(other, catalog.Creator)+" "+items(other, catalog.Language), "Sample, Robin role:aut fr")
	p := preview(t, d, `<ntl version="1"><record><identifier scheme="OCLC">7</identifier><source>Which?</source></record></ntl>`, "")
	expect(t, outline(p)+" "+ids(p.Notes), "ntl.oclcNumber=7 exchange.unplaced")
}

func TestDublinCoreTextAtAnyDepth(t *testing.T) {
	d := emptied(t, daisy2)
	for inner, want := range map[string]string{
		`<d:description>For sailors. <p>A <i>fi<b>n</b>e</i> book.</p></d:description>`:                 "description=For sailors. A fine book.",
		`<d:description><div><p>One.</p><p>Two<br/>three.</p></div><![CDATA[<4>]]></d:description>`:     "description=One. Two three. <4>",
		`<d:subject><rdf:Bag><rdf:li>Boats</rdf:li><rdf:li>Tides</rdf:li></rdf:Bag></d:subject>`:        "subject=Boats|Tides",
		`<d:relation><rdf:Description><d:title>Sequel</d:title></rdf:Description></d:relation><x>y</x>`: "relation=Sequel",
	} {
		record := `<rdf:RDF xmlns:d="http://purl.org/dc/elements/1.1/"><rdf:Description>` + inner + `</rdf:Description></rdf:RDF>`
		expect(t, outline(preview(t, d, record, "")), want)
	}
}

func TestDublinCoreFromACatalogueDescribesTheSource(t *testing.T) {
	reply := `<searchRetrieveResponse><dc><title>Marées : roman / Zoé Exemple</title><creator>Exemple, Zoé (1950-....). Auteur du texte</creator>
<creator>Ek, Bo K. [Übersetzer]</creator><creator>Li, Al [Erzähler]</creator><publisher>Quai (Brest)</publisher><publisher>Kiel : Kai</publisher><date>DL 2004</date>
<identifier>080442957X</identifier><identifier>978-0-306-40615-7 Festeinband : EUR 9</identifier><language>fre</language><subject>796 Sport</subject>
<description>Collection : Mer</description><rights>The catalogue's own</rights></dc></searchRetrieveResponse>`
	expect(t, outline(preview(t, emptied(t, daisy3), reply, "")), "title=Marées: roman; creator=Exemple, Zoé; language=fr; subject=Sport; contributor=Ek, Bo K.; "+
		"source=978-0-306-40615-7; sourcePublisher=Quai; sourceDate=2004; narrator=Li, Al")
}
