package catalog

import "testing"

func TestAnISBNInOtherDigitsIsSavedInPlainOnes(t *testing.T) {
	schema := StandardProfile().For(Daisy202)
	for given, want := range map[string]string{
		"９７８０３０６４０６１５７": "9780306406157", "ＩＳＢＮ９７８ー０ー３０６ー４０６１５ー７（文庫）": "ISBN978-0-306-40615-7（文庫）",
		"٩٧٨٠٣٠٦٤٠٦١٥٧": "9780306406157", "２０２０年のコーヒー": "２０２０年のコーヒー",
	} {
		if got, flaw := schema.Lookup("source").Accept(given, ""); got != want || flaw != nil {
			t.Errorf("%s became %s, %v", given, got, flaw)
		}
	}
	const wide = "９７８０３０６４０６１５７"
	if got, flaw := schema.Field(Identifier).Accept(wide, ""); got != wide || flaw == nil {
		t.Errorf("an identifier became %s, %v", got, flaw)
	}
	if _, flaw := schema.Lookup("source").Accept("９７８０３０６４０６１５０", ""); flaw == nil {
		t.Error("a wrong check digit passed")
	}
}
