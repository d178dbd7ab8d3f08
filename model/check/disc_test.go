package check_test

import (
	"testing"

	"dtbmeta/internal/booktest"
)

func init() { declare(discRuleFixtures) }

func discRuleFixtures(t *testing.T) fixtures {
	listed := func(folder, title string) *booktest.Book {
		return booktest.Daisy202(t).Put("../discinfo.html", `<html><body><a href="`+folder+`/ncc.html">`+title+"</a></body></html>")
	}
	return fixtures{"disc-differs": {
		passes(listed("book", "Marsh: The salt road")), passes(listed("other", "Bees")),
		gives(listed("book", "Bees"), "warning disc-differs [Update the copy]"), gives(listed("book", ""), "warning disc-differs [Update the copy]"),
	}}
}
