package exchange

import (
	"os/exec"
	"strings"
	"testing"
	"time"

	"dtbmeta/internal/settings"
	"dtbmeta/model/catalog"
)

// mrk builds a record of a type such as "a" from fields written as "24510$aTitle".
func mrk(kind string, fields ...string) string {
	text := "=LDR  00000n" + kind + "m a2200000 i 4500\n"
	for _, f := range fields {
		text += "=" + f[:3] + "  " + f[3:] + "\n"
	}
	return text + "\n"
}

func TestMARCFieldsAsTheyCome(t *testing.T) {
	d := emptied(t, daisy3)
	for _, c := range [][2]string{
		{mrk("a", "24500$aTides =$bMarées.", "24631$aMarées", "24631$aGezeiten", "24630$aSpine"), "title=Tides|Marées|Gezeiten"},
		{mrk("a", "041  $ahebyid"), "language=he|yi"},
		{mrk("a", "041  $ager$aeng$afre", "041 7$aen-GB$2rfc5646"), "language=de|en-GB|fr"},
		{mrk("a", "751  $aLund$4pup", "752  $aSweden$dLund", "662  $aNorway"), "coverage=Norway"},
		{mrk("a", "650 7$aEbbe$2gnd", "68900$0(DE-588)1$Dg$aWatt", "68901$Ds$aEbbe", "6890 $5DE-101"), "subject=Ebbe|Watt"},
		{mrk("a", "24510$6880-01$aMore", "7001 $6880-02$aLi, Ivan,$4trl", "88010$6245-01/(N$aМоре /", "8801 $6700-02$aЛи, Иван", "880  $6520-00$aО море."),
			"title=Море; description=О море.; contributor=Ли, Иван"},
		{mrk("a", "24510$6880-01$aМоре", "88010$6245-01$aMore"), "title=Море"},
		{mrk("a", "1001 $6880-01$aLi, Ivan", "24510$aThe sea", "8801 $6100-01$aЛи, Иван"), "title=The sea; creator=Li, Ivan"},
		{mrk("a", "24510$6880-01$aYam", "88010$6245-01/(2/r$a\u200Fים :\u200F$b\u200Fסיפור."), "title=ים: סיפור"},
	} {
		expect(t, outline(preview(t, d, c[0], "")), c[1])
	}
	exact := sample(t, daisy3, "", "title=The end.", "language=en-GB", "publisher=Talk LLC.")
	expect(t, outline(preview(t, exact, mrk("i", "041  $aeng", "24510$aThe end.", "264 1$bTalk LLC.", "347  $bDAISY"), Replace)), "")
	romanised := sample(t, daisy3, "", "title=More")
	expect(t, outline(preview(t, romanised, mrk("i", "24510$6880-01$aMore", "347  $bDAISY", "88010$6245-01$aМоре"), Replace)), "")
}

func TestNarratorsInANote(t *testing.T) {
	for note, want := range map[string]string{
		"0 $aRead by Al Ek, Bo Li, and Cy van Dam.":                  "Al Ek|Bo Li|Cy van Dam",
		"0 $aInläsare: Al Ek och Bo Li.":                             "Al Ek|Bo Li",
		"0 $aGelesen von Al Ek ; Regie: Bo Li ; Cy Dam.":             "Al Ek",
		"0 $aLeído por Ana Ortega y Gasset.":                         "Ana Ortega y Gasset",
		"0 $aNarrated by Ek, Al ; Le Guin, Ursula K.":                "Ek, Al|Le Guin, Ursula K.",
		"0 $aAl Ek, narrator ; music by Bo Li.":                      "Al Ek",
		"0 $aRead by Al Ek with an introduction read by the author.": "Al Ek",
		"0 $aRead by the author.":                                    "Lind, Eva",
		"0 $aAl Ek.":                                                 "Al Ek",
		"0 $aPerformed by a full cast.":                              "",
		"0 $aRead by Al and Bo Ek.":                                  "",
		"1 $aAl Ek, Bo Li.":                                          "",
	} {
		r := must(Open(written(t, mrk("i", "1001 $aLind, Eva.", "511"+note)), nil)).Records[0]
		if got := strings.Join(r.texts(catalog.Narrator), "|"); got != want || (want == "") != (len(r.unplaced) == 1) {
			t.Errorf("%s: got %q and %v", note, got, r.unplaced)
		}
	}
}

func TestWhoseImprintARecordGives(t *testing.T) {
	const own, source = "publisher=Talk; date=2019", "sourcePublisher=Talk; sourceDate=2019"
	d := emptied(t, daisy2)
	for _, c := range [][]string{
		{own, "i", "500  $aDaisy 2.02, full audio."},
		{own, "m", "5320 $aDaisy 3"},
		{own + "; type=Talböcker", "i", "655 7$aTalböcker"},
		{own + "; type=Talking books; sourcePublisher=Quay; sourceDate=2004", "i", "655 7$aTalking books.", "534  $cLund : Quay, c2004."},
		{own + "; source=0306406152; sourcePublisher=Quay; sourceDate=2004", "i", "500  $aDigital talbok", "500  $aInläst ur: Lund : Quay, 2004. ISBN 0306406152. 200 s."},
		{own + "; source=0306406152; sourcePublisher=Quay; sourceDate=2004", "i", "347  $bDAISY", "77608$iPrint version:$dLund : Quay, 2004$z0306406152$z9780000000002"},
		{own, "i", "347  $bDAISY", "77608$iOnline version:$z0306406152"},
		{source, "i", "336  $aspoken word$bspw", "500  $aA story of Daisy and her dog."},
		{source, "i", "500  $aAlso issued in DAISY format."},
		{source, "a", "500  $aOn making DAISY books."},
	} {
		expect(t, outline(preview(t, d, mrk(c[1], append(c[2:], "264 1$aLund :$bTalk,$c2019.")...), "")), c[0])
	}
}

func TestRecordsMatchByTheirNumbers(t *testing.T) {
	const link = "77608$z0306406152"
	for _, c := range []struct {
		uid, wanted, other string
	}{
		{"b-1", "001b-1", "001b-2"},
		{"b-1", "035  $a(XX-Lib)b-1", "020  $a0306406152"},
		{"(XX-Lib)b-1", "035  $a(XX-Lib)b-1", "001x"},
		{"17", "00117", "035  $a(DLC)17"},
		{"b-1", link, "001x"},
		{"b-1", "020  $a9780306406157", link},
	} {
		f := must(Open(written(t, mrk("a", c.other, "24500$aDeserts")+mrk("a", c.wanted, "24500$aThe tides")), nil))
		if matched, _ := f.Match([]Target{{UID: c.uid, ISBNs: []string{"0306406152"}, Title: "Tides"}}); matched[0] != f.Records[1] {
			t.Errorf("%v: got %v", c, matched[0])
		}
	}
}

func TestExportedMARCReadsBackToTheSameValues(t *testing.T) {
	for _, edits := range [][]string{
		{"language=he-IL|yi|en-GB|en-US"}, {"language=yue|en"}, {"language=smj|nb"},
		{"title=The end.|Fin."}, {"title=Tides /"}, {"title=Plan B."}, {"title=Why?"},
		{"creator=Quay Ltd|Talk LLC.", "narrator=Read by a machine.", "contributor=Ek, Bo."},
		{"publisher=Talk LLC.|[Talk]", "producer=Talk, LLC.", "subject=Tides.", "type=Fiction.", "coverage=Lund."},
		{"sourceTitle=The start.", "sourceEdition=Second.", "sourcePublisher=Quay LLC.", "sourceDate="},
		{"sourcePublisher=Quay LLC.", "sourceDate=2004-03"},
	} {
		for _, format := range []Format{MARC, MARCXML} {
			r := must(Open(written(t, exported(t, format, sample(t, daisy3, "", edits...))), nil)).Records[0]
			for _, edit := range edits {
				key, want, _ := strings.Cut(edit, "=")
				expect(t, strings.Join(r.texts(catalog.Key(key)), "|"), want)
			}
		}
	}
	catalogued := marcOf(stateOf(sample(t, daisy3, "", "type=", "contributor=")), "", time.Time{})
	catalogued.Add("700", "1 ", "a", "Ek, Bo.")
	catalogued.Add("655", " 7", "a", "Novels.", "2", "lcgft")
	expect(t, first(recordOfMARC(catalogued).texts(keyContributor))+"|"+first(recordOfMARC(catalogued).texts(keyType)), "Ek, Bo|Novels")
	// A date that is none must not become part of the publisher's name.
	r := recordOfMARC(marcOf(stateOf(sample(t, daisy3, "", "sourcePublisher=Quay", "sourceDate=spring 2004")), "", time.Time{}))
	expect(t, first(r.texts(keySourcePublisher))+"|"+first(r.texts(catalog.SourceDate)), "Quay|2004")
	expect(t, marcOf(stateOf(sample(t, daisy3, "", "language=yue")), "", time.Time{}).Fixed(35, 38), "und")
}

func TestExportedMARCIsFitToLoad(t *testing.T) {
	audio := sample(t, daisy3, "", "title=The tide at plan B|Marées", "date=2023-02-03", "narrator=Voice, Sam", "multimediaType=audioFullText", "source=0306406152",
		"identifier=b-1|9780000000002|https://example.org/b", "totalTime=6:05:00", "relation=Sea tales", "coverage=Lund", "rights=Ours", "type=Fiction", "contributor=Ek, Bo")
	text := sample(t, daisy2, "", "title=La mer ?", "language=fr", "date=", "multimediaType=textNcc")
	if r := marcOf(stateOf(text), "", time.Time{}); r.First("001").Tag+r.First("003").Tag != "" || r.First("040").Tag == "" {
		t.Errorf("with no agency: %v", r)
	}
	ok(t, settings.Update(func(s *settings.Settings) { s.Agency = "XX-Lib" }))
	binary := exported(t, MARC, audio, text)
	for _, data := range []string{binary, exported(t, MARCXML, audio)} {
		other := emptied(t, daisy3)
		ok(t, preview(t, other, data, Replace).Apply(other))
		for _, offer := range Portable(audio) {
			if got := other.Values(offer.Key); strings.Join(got, "|") != strings.Join(offer.Values, "|") {
				t.Errorf("%s came back as %q, not %q", offer.Key, got, offer.Values)
			}
		}
		expect(t, strings.Join(other.Values(catalog.Identifier)[1:], "|"), "9780000000002|https://example.org/b")
	}
	for _, tool := range []string{"yaz-marcdump", "marclint"} {
		if _, err := exec.LookPath(tool); err != nil {
			t.Skip(tool, "is not installed")
		}
	}
	dump := string(must(exec.Command("yaz-marcdump", written(t, binary)).CombinedOutput()))
	for _, want := range []string{
		"001 b-1\n003 XX-Lib\n006 m     |  h |      \n007 sz zunznnnzned\n007 cz nza\n", "s2023    xx nnnn s      || n eng d\n", "nuuuuuuuuxx      s    |||| ||fre d\n",
		"040    $a XX-Lib $b eng $c XX-Lib", "245 04 $a The tide at plan B.", "245 03 $a La mer ?.", "$b spw $2 rdacontent\n336    $a text $b txt", "338    $a other $b cz",
	} {
		if !strings.Contains(dump, want) || strings.Contains(dump, "<!--") {
			t.Errorf("no %q in\n%s", want, dump)
		}
	}
	// The summary ends with the counts of records and of those with faults, and the file's name.
	judged := strings.Fields(string(must(exec.Command("marclint", written(t, binary)).Output())))
	if n := len(judged); n < 3 || judged[n-3] != "2" || judged[n-2] != "0" {
		t.Error(judged)
	}
}
