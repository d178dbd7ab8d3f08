package charset

import (
	"slices"
	"strings"
	"unicode"
)

// writing is how some languages were written before Unicode.
type writing struct {
	languages string
	// encodings has the likeliest first.
	encodings []Encoding
	script    *unicode.RangeTable
	// letters holds, in lower case, all the accented letters of a Latin alphabet, or the commonest of another script.
	letters string
}

var (
	western  = []Encoding{Windows1252}
	central  = []Encoding{"windows-1250", "iso-8859-2"}
	baltic   = []Encoding{"windows-1257"}
	cyrillic = []Encoding{"windows-1251", "koi8-r", "ibm866", "iso-8859-5"}
)

// writings has the likeliest first, for text that reads equally well in several.
var writings = []writing{
	{"fr en", western, unicode.Latin, "àâæçéèêëîïôœùûü"},
	{"de lb", western, unicode.Latin, "äöüßé"},
	{"es gl eu", western, unicode.Latin, "áéíóúüñ"},
	{"sv fi", western, unicode.Latin, "åäöé"},
	{"da no nb nn", western, unicode.Latin, "æøåéòô"},
	{"pt", western, unicode.Latin, "áâãàçéêíóôõúü"},
	{"it ca oc", western, unicode.Latin, "àçèéìíïòóùúü"},
	{"nl af fy ga gd sq id ms sw", western, unicode.Latin, "áàçéèêëíïóôöúü"},
	{"is fo", western, unicode.Latin, "áðéíóúýþæöø"},
	{"pl", central, unicode.Latin, "ąćęłńóśźż"},
	{"cs", central, unicode.Latin, "áčďéěíňóřšťúůýž"},
	{"sk", central, unicode.Latin, "áäčďéíĺľňóôŕšťúýž"},
	{"hu", central, unicode.Latin, "áéíóöőúüű"},
	{"hr sl bs sr", central, unicode.Latin, "čćđšž"},
	{"ro", central, unicode.Latin, "ăâîşţ"},
	{"tr az", []Encoding{"windows-1254"}, unicode.Latin, "çğıiöşüâîû"},
	{"lt", baltic, unicode.Latin, "ąčęėįšųūž"},
	{"lv", baltic, unicode.Latin, "āčēģīķļņšūž"},
	{"et", []Encoding{"windows-1257", "iso-8859-15"}, unicode.Latin, "äöõüšž"},
	{"vi", []Encoding{"windows-1258"}, unicode.Latin, "àáâăèéêíóôơùúưđ\u0300\u0301\u0303\u0309\u0323"},
	{"ru bg mk sr", cyrillic, unicode.Cyrillic, "оеаинтсрвлкмдп"},
	{"uk be", []Encoding{"windows-1251", "koi8-u"}, unicode.Cyrillic, "оанівиетрскдлм"},
	{"el", []Encoding{"windows-1253", "iso-8859-7"}, unicode.Greek, "αοιετσνηυρπκμλςάέίό"},
	{"he yi", []Encoding{"windows-1255"}, unicode.Hebrew, "יוהמלארתבשנ"},
	{"ar fa ur", []Encoding{"windows-1256", "iso-8859-6"}, unicode.Arabic, "اليمونرتبةدعه"},
	{"th", []Encoding{"windows-874"}, unicode.Thai, "านรอกเงมยลวดทีั่้ิ"},
	{"ko", []Encoding{"euc-kr"}, unicode.Hangul, ""},
	{"ja", []Encoding{"shift_jis", "euc-jp"}, unicode.Han, ""},
	{"zh cmn yue", []Encoding{"gbk", "big5"}, unicode.Han, ""},
}

// writingsOf returns the ways in which a language is written, which are none for a language that we do not know.
func writingsOf(tag string) []writing {
	code, _, _ := strings.Cut(strings.ToLower(tag), "-")
	var found []writing
	for _, w := range writings {
		if slices.Contains(strings.Split(w.languages, " "), code) {
			found = append(found, w)
		}
	}
	return found
}

// weigh says how much a letter speaks for this writing, from 0 for a foreign one to 1.
func (w writing) weigh(letter rune) float64 {
	const uncommon, ideograph = 0.5, 0.9
	switch {
	case strings.ContainsRune(w.letters, unicode.ToLower(letter)):
		return 1
	case w.languages == "ja" && letter >= 'ぁ' && letter <= 'ヾ':
		return 1
	case w.script == unicode.Latin || !unicode.Is(w.script, letter):
		return 0
	case w.letters != "":
		return uncommon
	}
	return ideograph
}

// everyday returns the share of a sample's characters that lie in the first level of an East Asian
// encoding, as nearly all those of real text do. For other encodings it is 1.
func (e Encoding) everyday(sample []byte) float64 {
	var within func(lead, trail byte) bool
	switch e {
	case "shift_jis":
		within = func(lead, _ byte) bool { return lead <= 0x83 || lead >= 0x88 && lead <= 0x98 }
	case "euc-jp":
		within = func(lead, _ byte) bool { return lead >= 0xA1 && lead <= 0xA5 || lead >= 0xB0 && lead <= 0xCF }
	case "gbk", "gb2312", "gb18030":
		within = func(lead, trail byte) bool {
			return trail >= 0xA1 && (lead >= 0xA1 && lead <= 0xA3 || lead >= 0xB0 && lead <= 0xD7)
		}
	case "big5":
		within = func(lead, _ byte) bool { return lead >= 0xA1 && lead <= 0xC6 }
	case "euc-kr":
		within = func(lead, trail byte) bool { return trail >= 0xA1 && lead >= 0xA1 && lead <= 0xC8 }
	default:
		return 1
	}
	all, common := 0, 0
	for i := 0; i+1 < len(sample); i++ {
		lead := sample[i]
		if lead < 0x80 {
			continue
		}
		all++
		if halfWidth := e == "shift_jis" && lead >= 0xA0 && lead < 0xE0; !halfWidth {
			if i++; within(lead, sample[i]) {
				common++
			}
		}
	}
	return float64(common) / float64(max(all, 1))
}
