package marc

// A graphicSet is named by the last byte of the escape sequence that selects it.
type graphicSet byte

const (
	basicLatin       graphicSet = 'B'
	extendedLatin    graphicSet = 'E'
	subscripts       graphicSet = 'b'
	superscripts     graphicSet = 'p'
	greekSymbols     graphicSet = 'g'
	basicCyrillic    graphicSet = 'N'
	extendedCyrillic graphicSet = 'Q'
	basicGreek       graphicSet = 'S'
	basicHebrew      graphicSet = '2'
	basicArabic      graphicSet = '3'
	extendedArabic   graphicSet = '4'
	eastAsian        graphicSet = '1' // 16,000 characters of three bytes each, which have no table here
)

// The tables are keyed by the low seven bits, because a set can be put in either half of the byte range.
var graphics = map[graphicSet]map[byte]rune{
	extendedLatin: table(
		run{0x21, "ŁØĐÞÆŒʹ·♭®±ƠƯʼ"},
		run{0x30, "ʻłøđþæœʺı£ð"},
		run{0x3C, "ơư"},
		run{0x40, "°ℓ℗©♯¿¡ß€"},
		run{0x60, "\u0309\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030C\u030A\u0361\x00\u0315\u030B\u0310"},
		run{0x70, "\u0327\u0328\u0323\u0324\u0325\u0333\u0332\u0326\u031C\u032E\u0360\x00"},
		run{0x7E, "\u0313"},
	),
	subscripts:   table(run{'(', "₍₎"}, run{'+', "₊"}, run{'-', "₋"}, run{'0', "₀₁₂₃₄₅₆₇₈₉"}),
	superscripts: table(run{'(', "⁽⁾"}, run{'+', "⁺"}, run{'-', "⁻"}, run{'0', "⁰¹²³⁴⁵⁶⁷⁸⁹"}),
	greekSymbols: table(run{'a', "αβγ"}),
	basicCyrillic: table(
		run{0x21, "!\u0022#$%&'()*+,-./0123456789:;<=>?юабцдефгхийклмнопярстужвьызшэщчъЮАБЦДЕФГХИЙКЛМНОПЯРСТУЖВЬЫЗШЭЩЧ"},
	),
	extendedCyrillic: table(
		run{0x40, "ґђѓєёѕіїјљњћќўџ"},
		run{0x50, "ѣѳѵѫ"},
		run{0x5B, "["},
		run{0x5D, "]"},
		run{0x5F, "_ҐЂЃЄЁЅІЇЈЉЊЋЌЎЏЪѢѲѴѪ"},
	),
	basicGreek: table(
		run{0x21, "\u0300\u0301\u0308\u0342\u0313\u0314\u0345"},
		run{0x30, "\u00AB\u00BB\u201C\u201D\u0374\u0375"},
		run{0x3B, "\u0387"},
		run{0x3F, "\u037E"},
		run{0x41, "ΑΒ"},
		run{0x44, "ΓΔΕϚϜΖΗΘΙΚΛΜΝΞΟΠϞΡΣ"},
		run{0x58, "ΤΥΦΧΨΩϠ"},
		run{0x61, "αβϐγδεϛϝζηθικλμνξοπϟρσςτυφχψωϡ"},
	),
	basicHebrew: table(
		run{0x21, "!\u05F4#$%&\u05F3()*+,\u05BE./0"},
		run{0x31, "123456789:;<=>?\u05B7"},
		run{0x41, "\u05B8\u05B6\u05B5\u05B4\u05B9\u05BB\u05B0\u05B2\u05B3\u05B1\u05BC\u05BF\u05C1\uFB1E"},
		run{0x5B, "["},
		run{0x5D, "]"},
		run{0x60, "\u05D0\u05D1\u05D2\u05D3\u05D4\u05D5\u05D6\u05D7\u05D8\u05D9\u05DA\u05DB\u05DC\u05DD\u05DE\u05DF"},
		run{0x70, "\u05E0\u05E1\u05E2\u05E3\u05E4\u05E5\u05E6\u05E7\u05E8\u05E9\u05EA\u05F0\u05F1\u05F2"},
	),
	basicArabic: table(
		run{0x21, "!\u0022#$\u066A&'()\u066D+\u060C-./\u0660\u0661\u0662\u0663\u0664\u0665\u0666\u0667\u0668\u0669:\u061B<=>\u061F"},
		run{0x41, "\u0621\u0622\u0623\u0624\u0625\u0626\u0627\u0628\u0629\u062A\u062B\u062C\u062D\u062E\u062F\u0630"},
		run{0x51, "\u0631\u0632\u0633\u0634\u0635\u0636\u0637\u0638\u0639\u063A["},
		run{0x5D, "]"},
		run{0x60, "\u0640\u0641\u0642\u0643\u0644\u0645\u0646\u0647\u0648\u0649\u064A\u064B\u064C\u064D\u064E\u064F"},
		run{0x70, "\u0650\u0651\u0652\u0671\u0670"},
		run{0x78, "\u066C\u201D\u201C"},
	),
	extendedArabic: table(
		run{0x21, "\u06FD\u0672\u0673\u0679\u067A\u067B\u067C\u067D\u067E\u067F\u0680\u0681\u0682\u0683\u0684\u0685"},
		run{0x31, "\u0686\u06BF\u0687\u0688\u0689\u068A\u068B\u068C\u068D\u068E\u068F\u0690\u0691\u0692\u0693\u0694"},
		run{0x41, "\u0695\u0696\u0697\u0698\u0699\u069A\u069B\u069C\u06FA\u069D\u069E\u06FB\u069F\u06A0\u06FC\u06A1"},
		run{0x51, "\u06A2\u06A3\u06A4\u06A5\u06A6\u06A7\u06A8\u06A9\u06AA\u06AB\u06AC\u06AD\u06AE\u06AF\u06B0\u06B1"},
		run{0x61, "\u06B2\u06B3\u06B4\u06B5\u06B6\u06B7\u06B8\u06BA\u06BB\u06BC\u06BD\u06B9\u06BE\u06C0\u06C4\u06C5"},
		run{0x71, "\u06C6\u06CA\u06CB\u06CD\u06CE\u06D0\u06D2\u06D3"},
		run{0x7D, "\u0306\u030C"},
	),
}

// secondHalf stands for the right half of a mark that spans two letters. Unicode has one character for the whole mark.
const secondHalf = 0

type run struct {
	first      byte
	characters string
}

func table(runs ...run) map[byte]rune {
	t := map[byte]rune{}
	for _, r := range runs {
		for i, c := range []rune(r.characters) {
			t[r.first+byte(i)] = c
		}
	}
	return t
}
