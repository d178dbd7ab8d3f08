package exchange

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"dtbmeta/internal/msg"
	"dtbmeta/model/book"
	"dtbmeta/model/catalog"
	"dtbmeta/model/internal/onix"
)

var onixFormat = format{
	name: "onix", extensions: []string{"xml", "onix", "onx"}, streams: true,
	recognise: func(in *input) bool { return onix.IsRoot(in.root) },
	read:      (*File).readONIX,
}

// maxProducts keeps what is remembered of a feed to a few hundred megabytes.
const maxProducts = 1_000_000

func (f *File) readONIX(in *input) error {
	text, err := in.open(0)
	if err != nil {
		return err
	}
	defer text.Close()
	for product := range onix.Read(text, in.codePage, "") {
		if len(f.Records) == maxProducts {
			return msg.Err("onix.tooMany", "file", f.Path, "products", strconv.Itoa(maxProducts))
		}
		r := recordOfONIX(product)
		if in.streamed() && r.Fault.IsZero() {
			if err := in.reached(product.Offset); err != nil {
				return err
			}
			r = r.outline(in.productAt(product.Offset, product.DefaultLanguage))
		}
		f.add(r)
	}
	return nil
}

// productAt returns a way to read one product again, which gives nil if that fails.
func (in *input) productAt(offset int64, language string) func() *Record {
	return func() *Record {
		text, err := in.open(offset)
		if err != nil {
			return nil
		}
		defer text.Close()
		for product := range onix.Read(text, in.codePage, language) {
			return recordOfONIX(product)
		}
		return nil
	}
}

// onixRoles are the MARC relators of ONIX's contributor roles.
var onixRoles = map[string]string{
	"A01": "aut", "A02": "aut", "A06": "cmp", "A07": "art", "A08": "pht", "A09": "cre", "A12": "ill", "A13": "pht", "A15": "aui", "A19": "aft",
	"A23": "aui", "A24": "aui", "A36": "cov", "A38": "aut", "B01": "edt", "B04": "abr", "B05": "adp", "B06": "trl", "B10": "trl", "C01": "com",
	"E03": "nrt", "E07": "nrt",
}

// recordOfONIX takes a product for the book's source, unless it is a DAISY book itself.
func recordOfONIX(p onix.Product) *Record {
	r := &Record{origin: fromCatalogue, Fault: p.Fault}
	if !p.Fault.IsZero() {
		return r
	}
	r.add(catalog.Title, p.Title)
	for _, c := range p.Contributors {
		r.addContributor(c)
	}
	for _, code := range p.Languages {
		r.addLanguage(code)
	}
	for _, subject := range p.Subjects {
		r.add(keySubject, subject)
	}
	r.add(keyDescription, p.Description)
	isbn := book.Attribute{Name: catalog.AttrScheme, Value: "ISBN"}
	own := first(validISBNs(p.Numbers))
	publisher, date, rights := keySourcePublisher, catalog.SourceDate, keySourceRights
	if p.Daisy {
		publisher, date, rights = catalog.Publisher, catalog.Date, keyRights
		r.add(catalog.Identifier, own, isbn)
		r.add(catalog.Source, first(validISBNs(p.PrintNumbers)), isbn)
		p.Numbers = slices.Concat(p.Numbers, p.PrintNumbers)
	} else {
		r.add(catalog.Source, own, isbn)
		r.add(catalog.SourceTitle, p.Title)
		r.add(keySourceEdition, p.Edition)
	}
	r.add(publisher, p.Publisher)
	r.add(date, p.Date)
	r.add(rights, p.Copyright)
	r.summarise(p.Numbers)
	return r
}

func (r *Record) addContributor(c onix.Contributor) {
	var roles []string
	for _, code := range c.Roles {
		roles = append(roles, cmp.Or(onixRoles[strings.ToUpper(code)], unknownRole))
	}
	if slices.Contains(roles, "nrt") {
		r.add(catalog.Narrator, c.Name)
	}
	others := slices.DeleteFunc(slices.Clone(roles), func(role string) bool { return role == "nrt" })
	switch {
	case slices.Contains(roles, "aut"):
		r.add(catalog.Creator, c.Name, attribute(catalog.AttrRole, "aut")...)
	case slices.Contains(roles, "cre"):
		r.add(catalog.Creator, c.Name)
	case len(others) > 0 || len(roles) == 0:
		r.add(keyContributor, c.Name, attribute(catalog.AttrRole, plainRole(first(others)))...)
	}
}
