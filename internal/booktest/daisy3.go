package booktest

import (
	"fmt"
	"strings"
	"testing"
)

// Z2005 is a book of 20 seconds in package.opf, navigation.ncx, part1.smil, part2.smil, text.xml and audio.mp3.
func Z2005(t testing.TB) *Book { return Z2005Of(t, 2) }

// Z2005Of is Z2005 with any number of SMIL files, of ten seconds and one heading each.
func Z2005Of(t testing.TB, parts int) *Book {
	b := &Book{"package.opf", map[string]string{"audio.mp3": partAudio}, t}
	var manifest, spine, points, levels strings.Builder
	for n := 1; n <= parts; n++ {
		fmt.Fprintf(&manifest, "    <item id=\"s%d\" href=\"part%[1]d.smil\" media-type=\"application/smil\" />\n", n)
		fmt.Fprintf(&spine, "    <itemref idref=\"s%d\" />\n", n)
		fmt.Fprintf(&points, "  <navPoint id=\"n%d\" playOrder=\"%[1]d\"><navLabel><text>Chapter %[1]d</text></navLabel><content src=\"part%[1]d.smil#p%[1]d\" /></navPoint>\n", n)
		fmt.Fprintf(&levels, "  <level1><h1 id=\"h%d\">Chapter %[1]d</h1><p>Words.</p></level1>\n", n)
		b.Put(fmt.Sprintf("part%d.smil", n), declaration+`<smil xmlns="http://www.w3.org/2001/SMIL20/">`+"\n<head>\n"+
			metas("  ", "dtb:uid", UID, "dtb:totalElapsedTime", clock(n-1))+fmt.Sprintf(`</head>
<body>
  <seq id="all" dur="0:00:10">
    <par id="p%d">
      <text src="text.xml#h%[1]d" />
      <audio src="audio.mp3" clipBegin="0:00:00.000" clipEnd="0:00:10.000" />
    </par>
  </seq>
</body>
</smil>
`, n))
	}
	b.Put("navigation.ncx", declaration+`<ncx xmlns="http://www.daisy.org/z3986/2005/ncx/" version="2005-1" xml:lang="en">`+"\n<head>\n"+
		metas("  ", "dtb:uid", UID, "dtb:depth", "1", "dtb:totalPageCount", "0", "dtb:maxPageNumber", "0")+"</head>\n"+
		spoken+"<navMap>\n"+points.String()+"</navMap>\n</ncx>\n")
	b.Put("text.xml", declaration+`<dtbook xmlns="http://www.daisy.org/z3986/2005/dtbook/" version="2005-3" xml:lang="en">`+"\n<head>\n"+
		metas("  ", "dtb:uid", UID, "dc:Title", Title, "dc:Creator", Creator)+"</head>\n<book>\n<frontmatter>\n"+
		"  <doctitle>"+Title+"</doctitle>\n  <docauthor>"+Creator+"</docauthor>\n</frontmatter>\n<bodymatter>\n"+levels.String()+"</bodymatter>\n</book>\n</dtbook>\n")
	return b.Put("package.opf", packageStart+metas("      ",
		"dtb:sourcePublisher", "Tern Press", "dtb:sourceDate", "2019", "dtb:sourceEdition", "1st edition", "dtb:sourceRights", "Edda Marsh",
		"dtb:narrator", "Reed, Tom", "dtb:multimediaType", "audioFullText", "dtb:multimediaContent", "audio,text",
		"dtb:audioFormat", "MP3", "dtb:totalTime", clock(parts),
	)+`    </x-metadata>
  </metadata>
  <manifest>
    <item id="opf" href="package.opf" media-type="text/xml" />
    <item id="ncx" href="navigation.ncx" media-type="application/x-dtbncx+xml" />
    <item id="text" href="text.xml" media-type="application/x-dtbook+xml" />
    <item id="audio" href="audio.mp3" media-type="audio/mpeg" />
`+manifest.String()+"  </manifest>\n  <spine>\n"+spine.String()+"  </spine>\n</package>\n")
}

const spoken = "<docTitle><text>" + Title + "</text></docTitle>\n<docAuthor><text>" + Creator + "</text></docAuthor>\n"

const packageStart = declaration + `<!DOCTYPE package PUBLIC "+//ISBN 0-9673008-1-9//DTD OEB 1.2 Package//EN" "http://openebook.org/dtds/oeb-1.2/oebpkg12.dtd">
<package xmlns="http://openebook.org/namespaces/oeb-package/1.0/" unique-identifier="uid">
  <metadata>
    <dc-metadata xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:oebpackage="http://openebook.org/namespaces/oeb-package/1.0/">
      <dc:Title>` + Title + `</dc:Title>
      <dc:Creator role="aut">` + Creator + `</dc:Creator>
      <dc:Identifier id="uid">` + UID + `</dc:Identifier>
      <dc:Publisher>Harbour Library</dc:Publisher>
      <dc:Date>2021-03-15</dc:Date>
      <dc:Language>en</dc:Language>
      <dc:Subject>Travel</dc:Subject>
      <dc:Source>978-0-306-40615-7</dc:Source>
      <dc:Format>ANSI/NISO Z39.86-2005</dc:Format>
    </dc-metadata>
    <x-metadata>
`

// Z2002 is Z2005 in the older standard.
func Z2002(t testing.TB) *Book {
	b := Z2005(t).Unset("dtb:multimediaContent")
	b.Put(b.Entry, strings.NewReplacer(
		"OEB 1.2", "OEB 1.0.1", "oeb-1.2/oebpkg12", "oeb-1.0.1/oebpkg101", "elements/1.1/", "elements/1.0/", "86-2005", "86-2002",
		"application/x-dtbncx+xml", "text/xml", "application/x-dtbook+xml", "text/xml",
	).Replace(b.Files[b.Entry]))
	return b.Replace("*.smil", ` xmlns="http://www.w3.org/2001/SMIL20/"`, "").
		Replace("text.xml", `xmlns="http://www.daisy.org/z3986/2005/dtbook/" version="2005-3"`, `version="1.1.0"`).
		Replace("text.xml", "<head>\n", "<head>\n  <title>"+Title+"</title>\n").
		Replace("navigation.ncx", `xmlns="http://www.daisy.org/z3986/2005/ncx/" version="2005-1" xml:lang="en"`, `version="1.1.0"`).
		Replace("navigation.ncx", metas("  ", "dtb:totalPageCount", "0", "dtb:maxPageNumber", "0"),
			metas("  ", "dtb:pageFront", "0", "dtb:pageNormal", "0", "dtb:pageSpecial", "0", "dtb:maxPageNormal", "0"))
}

// NIMAS is a textbook in package.opf and text.xml.
func NIMAS(t testing.TB) *Book {
	b := Z2005(t).Delete("*.smil").Delete("*.ncx").Delete("*.mp3")
	return b.Put(b.Entry, packageStart+metas("      ",
		"nimas-SourceDate", "2019", "nimas-SourceEdition", "1st ed.", "DCTERMS.date.issued", "2019", "DCTERMS.date.dateCopyrighted", "2019",
		"DCTERMS.publisher.place", "Boston, MA", "DCTERMS.description.note", "Textbook", "DCTERMS.description.version", "National ed.",
		"DCTERMS.audience.educationLevel", "Grade 5",
	)+`    </x-metadata>
  </metadata>
  <manifest>
    <item id="text" href="text.xml" media-type="application/x-dtbook+xml" />
  </manifest>
  <spine>
    <itemref idref="text" />
  </spine>
</package>
`).Set("dc:Format", "NIMAS 1.1").Add("dc:Rights", "For pupils with a print disability").Replace(b.Entry, "<dc:Date>", `<dc:Date event="DCTERMS.created">`)
}

// DistInfo adds the distInfo.dinf that makes a packaged book one volume of a set.
func (b *Book) DistInfo(number, of int) *Book {
	return b.Put("distInfo.dinf", fmt.Sprintf("%s<distInfo version=\"2005-1\">\n<book uid=%q pkgRef=%q media=\"%d:%d\">\n%s</book>\n</distInfo>\n",
		declaration, UID, b.Entry, number, of, spoken))
}
