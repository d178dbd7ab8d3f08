package onix

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"dtbmeta/internal/msg"
	"dtbmeta/model/internal/xmlrecord"
)

// productOf follows exact paths, since a collection or a related product holds titles and numbers of other things.
func productOf(e element, language string) Product {
	if e.text("NotificationType") == "05" {
		return Product{Fault: msg.New("onix.deleted", "number", cmp.Or(append(numbers(e), "?")...))}
	}
	// Release 2.1 has no blocks, and keeps the same things in the product itself.
	block := func(name string) element { return cmp.Or(e.child(name), e) }
	about, publishing := block("DescriptiveDetail"), block("PublishingDetail")
	p := Product{
		Numbers: numbers(e), Title: title(about), Contributors: contributors(about), Subjects: subjects(about),
		Edition:   cmp.Or(about.text("EditionStatement"), about.text("EditionNumber")),
		Publisher: publisher(publishing), Date: date(publishing), Copyright: copyright(publishing),
		Daisy: slices.ContainsFunc(about.texts("ProductFormDetail"), func(code string) bool { return code >= "A201" && code <= "A212" }),
	}
	p.Languages = about.texts("LanguageOfText")
	for _, l := range about.all("Language") {
		if l.text("LanguageRole") == "01" {
			p.Languages = append(p.Languages, l.text("LanguageCode"))
		}
	}
	if p.Languages == nil {
		p.Languages = []string{language}
	}
	p.Description = description(block("CollateralDetail"), p.Languages[0])
	for _, related := range block("RelatedMaterial").all("RelatedProduct") {
		if slices.Contains(append(related.texts("ProductRelationCode"), related.text("RelationCode")), "13") {
			p.PrintNumbers = append(p.PrintNumbers, numbers(related)...)
		}
	}
	return p
}

func numbers(e element) []string {
	var found []string
	for _, kind := range []string{"15", "03", "02"} {
		found = append(found, coded(e.all("ProductIdentifier"), "ProductIDType", kind).texts("IDValue")...)
	}
	return slices.Concat(found, e.texts("EAN13"), e.texts("ISBN"))
}

func join(separator string, parts ...string) string {
	return strings.Join(slices.DeleteFunc(parts, func(p string) bool { return p == "" }), separator)
}

func title(about element) string {
	detail := coded(about.all("TitleDetail", "Title"), "TitleType", "01", "00", "")
	own := cmp.Or(coded(detail.all("TitleElement"), "TitleElementLevel", "01"), detail.child("TitleElement"), detail, about)
	main := mainTitle(own)
	if main == "" { // a numbered part has only its collection's title
		collection := coded(about.child("Collection").all("TitleDetail"), "TitleType", "01")
		for _, level := range slices.Concat(detail.all("TitleElement"), collection.all("TitleElement")) {
			main = cmp.Or(main, mainTitle(level))
		}
	}
	if main == "" {
		return ""
	}
	return join(": ", join(", ", main, own.text("PartNumber")), own.text("Subtitle"))
}

func mainTitle(e element) string {
	prefix, rest := e.text("TitlePrefix"), e.text("TitleWithoutPrefix")
	switch {
	case rest == "":
		return cmp.Or(e.text("TitleText"), e.text("DistinctiveTitle"))
	case strings.HasSuffix(prefix, "'") || strings.HasSuffix(prefix, "’") || strings.HasSuffix(prefix, "-"):
		return prefix + rest
	}
	return join(" ", prefix, rest)
}

func contributors(about element) []Contributor {
	all := about.all("Contributor")
	place := func(e element) int {
		n, _ := strconv.Atoi(e.text("SequenceNumber"))
		return cmp.Or(n, len(all)+1)
	}
	slices.SortStableFunc(all, func(a, b element) int { return cmp.Compare(place(a), place(b)) })
	var found []Contributor
	for _, c := range all {
		parts := ""
		if key := c.text("KeyNames"); key != "" {
			parts = join(", ", join(" ", key, c.text("NamesAfterKey")), join(" ", c.text("NamesBeforeKey"), c.text("PrefixToKey")), c.text("SuffixToKey"))
		}
		if name := cmp.Or(c.text("PersonNameInverted"), parts, c.text("PersonName"), c.text("CorporateName")); name != "" {
			found = append(found, Contributor{name, c.texts("ContributorRole")})
		}
	}
	return found
}

func subjects(about element) []string {
	var found []string
	for _, s := range about.all("MainSubject", "Subject") {
		if heading := s.text("SubjectHeadingText"); s.text("SubjectSchemeIdentifier") != "20" {
			found = append(found, heading)
		} else if strings.Contains(heading, ";") || strings.Count(heading, ",") < 2 { // one comma may turn a name round
			found = append(found, strings.Split(heading, ";")...)
		} else {
			found = append(found, strings.Split(heading, ",")...)
		}
	}
	return found
}

func description(collateral element, language string) string {
	content := cmp.Or(coded(collateral.all("TextContent"), "TextType", "03", "02"), coded(collateral.all("OtherText"), "TextTypeCode", "01", "03", "02"))
	texts := content.all("Text")
	if i := slices.IndexFunc(texts, func(e element) bool { return xmlrecord.Attr(e.Element, "language") == language }); i >= 0 {
		return texts[i].plain()
	}
	return cmp.Or(content.text("Text"), collateral.text("MainDescription"), collateral.text("Annotation"))
}

func publisher(publishing element) string {
	return cmp.Or(coded(publishing.all("Publisher"), "PublishingRole", "01", "").text("PublisherName"), publishing.text("PublisherName"),
		publishing.child("Imprint").text("ImprintName"), publishing.text("ImprintName"))
}

var dateDigits = regexp.MustCompile(`^(\d{4})(?:-?(\d\d)(?:-?(\d\d))?)?`)

func date(publishing element) string {
	published := coded(publishing.all("PublishingDate"), "PublishingDateRole", "01")
	e := cmp.Or(published.child("Date"), publishing.child("PublicationDate"))
	m := dateDigits.FindStringSubmatch(e.plain())
	if m == nil {
		return ""
	}
	switch cmp.Or(xmlrecord.Attr(e.Element, "dateformat"), published.text("DateFormat")) {
	case "", "00", "01", "13", "14":
		return join("-", m[1], strings.TrimPrefix(m[2], "00"), strings.TrimPrefix(m[3], "00"))
	case "20", "21", "25", "32": // the Hijri calendar
		return ""
	}
	return m[1] // what follows is a week, a quarter or the end of a range
}

func copyright(publishing element) string {
	var statements []string
	for _, s := range publishing.all("CopyrightStatement") {
		var owners []string
		for _, owner := range s.all("CopyrightOwner") {
			owners = append(owners, cmp.Or(owner.text("PersonName"), owner.text("CorporateName")))
		}
		if names := join(", ", owners...); names != "" {
			statements = append(statements, join(" ", "©", join(", ", s.texts("CopyrightYear")...), names))
		}
	}
	return join("; ", statements...)
}
