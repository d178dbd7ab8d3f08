package check_test

import (
	"testing"

	"dtbmeta/internal/booktest"
)

func itemFixtures(t *testing.T) fixtures {
	two, three := func() *booktest.Book { return booktest.Daisy202(t) }, func() *booktest.Book { return booktest.Z2005(t) }
	renamed := func(old, name string) *booktest.Book { return two().Replace("ncc.html", `"`+old+`"`, `"`+name+`"`) }
	const secondID = "<dc:Identifier id=\"uid\">other</dc:Identifier>\n<dc:Publisher>"
	return fixtures{
		"field-missing": {
			passes(three().Unset("dtb:sourceRights").Add("dtb:sourceRights", "Ours")), gives(two().Unset("dc:publisher"), "error field-missing"),
			gives(two().Unset("dc:creator"), "warning field-missing"), gives(two().Unset("ncc:pageFront"), "error field-missing [Use 0!]"),
			gives(two().Unset("dc:identifier"), "error field-missing [Use lib-000123]"), gives(three().Unset("dc:Identifier"), "error field-missing [Use lib-000123]"),
			gives(three().Unset("dc:Language"), "error field-missing [Use en]"), gives(three().Unset("dc:Format"), "error field-missing [Use ANSI/NISO Z39.86-2005!]"),
			gives(two().Replace("ncc.html", "</body>", `<span class="sidebar"><a href="part2.smil#p2">Aside</a></span></body>`).Set("ncc:tocItems", "4"), "error field-missing [Use 1!]"),
			gives(two(), "error field-missing [Use Ours]").under("[fields.rights]\nobligation = 'mandatory'\ndefault = 'Ours'"),
		},
		"field-recommended": {
			passes(two().Unset("dc:subject")).under("fields.subject.hidden = true"), gives(two().Unset("dc:subject"), "hint field-recommended"),
			gives(two().Unset("ncc:depth"), "hint field-recommended [Use 1]"),
		},
		"field-repeated": {
			passes(three().Add("dc:Publisher", "Second")), gives(two().Add("dc:publisher", "Second"), "error field-repeated [Remove it]"),
			gives(three().Add("dc:Publisher", "Second"), "error field-repeated [Remove it]").under("fields.publisher.repeatable = false"),
		},
		"value-empty": {
			passes(ncc(t, "prod:note", "")), gives(ncc(t, "ncc:depth", ""), "warning value-empty [Use 1!] [Remove it]"),
			gives(two().Add("dc:creator", ""), "warning value-empty [Remove it]"),
		},
		"value-duplicate": {
			passes(three().Add("dc:Creator", booktest.Creator)), gives(two().Add("dc:subject", "Travel"), "warning value-duplicate [Remove it]"),
			gives(three().Replace("*.opf", "<dc:Title>", "<dc:Identifier>lib-000123</dc:Identifier><dc:Title>"), "warning value-duplicate [Remove it]"),
		},
		"name-old": {
			passes(ncc(t, "ncc:prodNotes", "0")), gives(ncc(t, "ncc:prodnotes", "0"), "error name-old [Rename to ncc:prodNotes!]"),
			gives(renamed("ncc:pageNormal", "ncc:page-normal"), "error name-old [Rename to ncc:pageNormal!]"),
			gives(three().Replace("*.opf", "dc:Title", "dc:title"), "error name-old [Rename to dc:Title!]"),
		},
		"name-unknown": {
			passes(opf(t, "schema:accessMode", "auditory")), passes(ncc(t, "prod:depth", "1")),
			gives(renamed("ncc:depth", "nnc:depth"), "error name-unknown [Rename to ncc:depth!] [Rename to prod:depth] [Remove it]; hint field-recommended [Use 1]"),
			gives(ncc(t, "dc:Author", "Poe"), "error name-unknown [Rename to dc:creator] [Rename to prod:Author] [Remove it]"),
			gives(three().Unset("dtb:narrator").Add("dc:Narrator", "Poe"),
				"error name-unknown [Rename to dtb:narrator!] [Rename to prod:Narrator] [Remove it]; hint field-recommended"),
		},
		"attribute-not-allowed": {
			passes(ncc(t, "dc:subject", `Travel" scheme="local`)), gives(ncc(t, "dc:subject", `Travel" xml:lang="en`), "error attribute-not-allowed [Remove the attribute]"),
		},
		"attribute-invalid": {
			passes(three().Replace("*.opf", `"aut"`, `"oth.scribe"`)), gives(three().Replace("*.opf", `"aut"`, `"Author"`), "warning attribute-invalid [Use aut!]"),
			gives(three().Replace("*.opf", ` id="uid"`, ` id="uid" scheme="our own"`), "error attribute-invalid [Use our-own]"),
		},
		"uid-undefined": {
			passes(three().Add("dc:Identifier", "other")), gives(three().Replace("*.opf", ` id="uid"`, ""), "error uid-undefined [Make lib-000123 the unique one!]"),
			gives(three().Replace("*.opf", ` unique-identifier="uid"`, ""), "error uid-undefined [Make lib-000123 the unique one!]"),
		},
		"uid-ambiguous": {
			passes(three().Replace("*.opf", "<dc:Publisher>", secondID).Replace("*.opf", `"uid">other`, `"isbn">other`)),
			gives(three().Replace("*.opf", "<dc:Publisher>", secondID), "error uid-ambiguous [Make lib-000123 the unique one] [Make other the unique one]"),
		},
		"source-title-same": {
			passes(ncc(t, "ncc:sourceTitle", "Salt")), gives(ncc(t, "ncc:sourceTitle", booktest.Title), "warning source-title-same [Remove it]"),
		},
		"date-order": {
			passes(ncc(t, "ncc:producedDate", "2020-05-02").Set("ncc:revisionDate", "2020")),
			gives(ncc(t, "ncc:producedDate", "2020-05-02").Set("ncc:revisionDate", "2020-05-01"), "warning date-order"),
		},
		"date-event-missing": {
			passes(booktest.NIMAS(t)), gives(booktest.NIMAS(t).Replace("*.opf", ` event="DCTERMS.created"`, ""), "error date-event-missing [Give 2021-03-15 that event]"),
		},
		"language-text": {
			passes(ncc(t, "dc:language", "en-GB")), passes(ncc(t, "dc:language", "hy").Add("dc:language", "en")),
			gives(opf(t, "dc:Language", "hy").Replace("text.xml", `"en"`, `"en-US"`), "warning language-text [Mark the text as hy] [Use en-US]"),
		},
		"profile-standard": {passes(three()).under("standards = ['daisy3']"), gives(two(), "error profile-standard").under("standards = ['daisy3']")},
	}
}

func copyFixtures(t *testing.T) fixtures {
	two, three := func() *booktest.Book { return booktest.Daisy202(t) }, func() *booktest.Book { return booktest.Z2005(t) }
	const uidMeta = `<meta name="dtb:uid" content="lib-000123" />`
	return fixtures{
		"uid-differs": {
			passes(three().Replace("text.xml", "</head>", `<meta name="dc:Identifier" content="its own"/></head>`)),
			gives(two().Replace("text.html", booktest.UID, "other"), "warning uid-differs [Update the copy!]"),
			gives(three().Replace("*.ncx", booktest.UID, booktest.UID+" "), "error uid-differs [Update the copy!]"),
			gives(three().DistInfo(1, 1).Replace("*.dinf", booktest.UID, "other"), "error uid-differs [Update the copy!]"),
			gives(opf(t, "dc:Identifier", "other"), "error uid-differs [Update the 4 copies] [Use lib-000123]"),
		},
		"copy-differs": {
			passes(two().Replace("text.html", "<title>The Salt Road", "<title>Chapter 1")),
			gives(two().Replace("ncc.html", "<title>The Salt Road", "<title>"), "warning copy-differs [Update the copy!]"),
			gives(two().Replace("ncc.html", "<title>The Salt Road</title>", "<title/>"), "warning copy-differs [Update the copy!]"),
			gives(three().Replace("text.xml", `"The Salt Road`, `"Salt`), "warning copy-differs [Update the copy] [Use Salt]"),
		},
		"copy-missing": {
			passes(booktest.Z2002(t).Replace("text.xml", uidMeta, "")), gives(three().Replace("*", uidMeta, ""), "error copy-missing [Add it to 4 files!]"),
			gives(three().Replace("text.xml", "dc:Title", "x"), "error copy-missing [Add it!]"),
			gives(two().Replace("ncc.html", "<title>The Salt Road</title>", ""), "error copy-missing [Add it!]"),
		},
		"set-info-wrong": {
			passes(booktest.Volume(t, 2, 2).Replace("ncc.html", `#p1"`, `#p1" rel="1 of 2"`)),
			gives(two().Replace("ncc.html", `#p1"`, `#p1" rel="1 of 2"`), "error set-info-wrong"),
		},
		"set-incomplete": {
			passes(booktest.Volume(t, 1, 2)).with(booktest.Volume(t, 2, 2)), gives(booktest.Volume(t, 1, 3), "warning set-incomplete").with(booktest.Volume(t, 3, 3)),
		},
		"set-differs": {
			passes(booktest.Volume(t, 1, 2)).with(booktest.Volume(t, 2, 2).Set("ncc:files", "9")),
			gives(booktest.Volume(t, 1, 2), "warning set-differs [Use 2022]").with(booktest.Volume(t, 2, 2).Set("dc:date", "2022")),
			gives(three().DistInfo(1, 2), "warning set-differs [Use Ours]").with(opf(t, "dc:Rights", "Ours").DistInfo(2, 2)),
		},
	}
}
