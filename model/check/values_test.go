package check_test

import (
	"testing"

	"dtbmeta/internal/booktest"
)

func ncc(t *testing.T, name, value string) *booktest.Book {
	return booktest.Daisy202(t).Set(name, value)
}

func opf(t *testing.T, name, value string) *booktest.Book { return booktest.Z2005(t).Set(name, value) }

func valueFixtures(t *testing.T) fixtures {
	date := func(value string) *booktest.Book { return ncc(t, "dc:date", value) }
	language := func(value string) *booktest.Book {
		return ncc(t, "dc:language", value).Replace("*", ` xml:lang="en"`, "")
	}
	source := func(value string) *booktest.Book { return ncc(t, "dc:source", value) }
	ofKind := func(kind, right, wrong, findings string) []fixture {
		profile := "[fields.own]\nkind = '" + kind + "'"
		return []fixture{passes(ncc(t, "prod:own", right)).under(profile), gives(ncc(t, "prod:own", wrong), findings).under(profile)}
	}
	const march5 = "error date-invalid [Use 2020-03-05!]"
	return fixtures{
		"date-invalid": {
			passes(date("2009")), passes(date("2009-03")), passes(date("2020-02-29")),
			gives(date("5 March 2020"), march5), gives(date("2020/3/5"), march5), gives(date("20200305"), march5),
			gives(opf(t, "dc:Date", "2020-03-05T10:15:00Z"), march5), gives(date("25.12.2020"), "error date-invalid [Use 2020-12-25!]"),
			gives(date("03/04/2009"), "error date-invalid [Use 2009-04-03] [Use 2009-03-04]"),
			gives(date("2009/10"), "error date-invalid [Use 2009-10]"), gives(date("2023-02-30"), "error date-invalid"),
		},
		"date-unlikely": {passes(date("1850")), gives(date("9021"), "warning date-unlikely")},
		"language-invalid": {
			passes(language("SV")), passes(language("EN-US")), gives(language("xq"), "error language-invalid"),
			gives(language("en_US"), "error language-invalid [Use en-US!]"), gives(language("English"), "error language-invalid [Use en!]"),
			gives(language("svenska"), "error language-invalid [Use sv!]"), gives(language("en English"), "error language-invalid [Use en!]"),
		},
		"language-unusual": {
			passes(language("smj")), gives(language("swe"), "warning language-unusual [Use sv!]"),
			gives(language("ger"), "warning language-unusual [Use de!]"), gives(language("EN-UK"), "warning language-unusual [Use en-GB!]"),
		},
		"integer-invalid": {
			passes(ncc(t, "ncc:revision", "0")), gives(ncc(t, "ncc:revision", "-1"), "error integer-invalid"),
			gives(ncc(t, "ncc:tocItems", "many"), "error integer-invalid [Use 3!]"),
		},
		"clock-invalid": {passes(ncc(t, "ncc:totalTime", "20s")), gives(ncc(t, "ncc:totalTime", "0:20"), "error clock-invalid [Use 00:00:20!]")},
		"value-not-allowed": {
			passes(opf(t, "dtb:audioFormat", "mp3")), gives(ncc(t, "dc:format", "DAISY 2.02"), "error value-not-allowed [Use Daisy 2.02!]"),
			gives(opf(t, "dtb:multimediaContent", "audio, text"), "error value-not-allowed [Use audio,text!]"),
			gives(booktest.Daisy202(t), "error value-not-allowed [Use Our Library!]").under("[fields.publisher]\nfixed = ' Our  Library'"),
		},
		"pattern-mismatch": {
			passes(booktest.Z2005(t)).under(`fields.uid.pattern = 'lib-\d{6}'`),
			gives(booktest.Z2005(t), "error pattern-mismatch").under(`fields.uid.pattern = 'lib-\d'`),
		},
		"format-old": {
			passes(booktest.Daisy202(t)), gives(booktest.Daisy202(t).Replace("*", "Daisy 2.02", "Daisy 2.01"), "warning format-old [Use Daisy 2.02]"),
			gives(booktest.Daisy202(t).Replace("*", "Daisy 2.02", "Daisy 2.0").Replace("ncc.html", "dc:date", "DC.date"),
				"warning name-old [Rename to dc:date]; warning format-old"),
		},
		"set-info-invalid": {
			passes(ncc(t, "ncc:setInfo", "1 of 2")), gives(ncc(t, "ncc:setInfo", "1/1"), "warning set-info-invalid [Use 1 of 1!]"),
			gives(ncc(t, "ncc:setInfo", "disc 2").Set("ncc:totalTime", "09:00:00"), "error total-time-wrong [Use 00:00:20]; error set-info-invalid"),
		},
		"isbn-invalid": {
			passes(source("0-8044-2957-X")), passes(source("ISBN 978 0 306 40615 7")), passes(source("A manuscript")),
			gives(source("978-0-306-40615-8"), "warning isbn-invalid"),
		},
		"issn-invalid":       ofKind("issn", "1234-5679", "1234-5678", "warning issn-invalid"),
		"doi-invalid":        ofKind("doi", "10.1000/182", "11.1000/182", "error doi-invalid"),
		"url-invalid":        ofKind("url", "https://example.org", "www.example.org", "error url-invalid [Use https://www.example.org]"),
		"period-invalid":     ofKind("period", "1990/1995", "1990-1995", "error period-invalid [Use 1990/1995!]"),
		"media-type-invalid": ofKind("mediatype", "audio/mpeg", "sound/mp3", "error media-type-invalid"),
		"placeholder": {
			passes(ncc(t, "dc:publisher", "Unknown Worlds Press")), gives(ncc(t, "dc:publisher", "N/A"), "warning placeholder"),
			gives(booktest.Daisy202(t).Replace("*", booktest.UID, "Unknown"), "warning placeholder"),
			gives(ncc(t, "ncc:sourceDate", "-"), "warning placeholder [Remove it]"), gives(ncc(t, "dc:creator", "Unknown"), "hint placeholder"),
		},
		"text-damaged": {
			passes(ncc(t, "dc:subject", "Sköld? “café…” “IRMÃ” Gruß« Really???")),
			gives(ncc(t, "dc:creator", "SkÃ¶ld"), "warning text-damaged [Use Sköld!]"), gives(ncc(t, "dc:creator", "HÃ”TEL"), "warning text-damaged [Use HÔTEL!]"),
			gives(ncc(t, "dc:creator", "Ã–l PÃ…"), "warning text-damaged [Use Öl PÅ!]"),
			gives(ncc(t, "dc:creator", "????"), "warning text-damaged"), gives(ncc(t, "dc:creator", "Sk\uFFFDld"), "warning text-damaged"),
			gives(ncc(t, "dc:creator", "A &amp;amp; B"), "warning text-damaged [Use A & B]"),
			gives(booktest.Daisy202(t).Replace("part2.smil", "Chapter 2", "???? ???"), "warning text-damaged"),
		},
		"white-space": {
			passes(ncc(t, "dc:subject", "Voyage\u00A0: sel")), gives(ncc(t, "dc:date", " 2020"), "error white-space [Tidy the value!]"),
			gives(booktest.Daisy202(t).Replace("*", booktest.UID, "a "), "warning white-space [Tidy the value!]"),
			gives(booktest.Z2005(t).Replace("*", booktest.UID, "a "), "warning white-space [Tidy the value!]"),
		},
		"control-character": {
			passes(ncc(t, "dc:description", "One&#10;two")), gives(ncc(t, "dc:subject", "Tra\x02vel"), "error control-character [Tidy the value!]"),
			gives(ncc(t, "dc:subject", "Edda\u0092s"), "warning control-character [Tidy the value]"),
		},
	}
}
