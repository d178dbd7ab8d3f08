// Package charset decides a file's encoding, decodes it to UTF-8, and carries
// edits of the decoded text back into the original bytes.
package charset

import (
	"strings"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/ianaindex"
)

// Encoding is a character encoding, named in lower case as a file should declare it.
type Encoding string

// The encodings that have rules of their own here.
const (
	UTF8        Encoding = "utf-8"
	UTF16LE     Encoding = "utf-16le"
	UTF16BE     Encoding = "utf-16be"
	ASCII       Encoding = "us-ascii"
	Windows1252 Encoding = "windows-1252"
	ISO2022JP   Encoding = "iso-2022-jp"
)

// narrower holds labels that the web reads as a wider encoding. We read them so
// too, but write only what a strict XML parser would understand.
var narrower = map[string]Encoding{
	"usascii": ASCII, "ascii": ASCII, "ansix341968": ASCII,
	"iso88591": "iso-8859-1", "iso885911987": "iso-8859-1", "latin1": "iso-8859-1", "l1": "iso-8859-1",
	"iso88599": "iso-8859-9", "latin5": "iso-8859-9", "iso885911": "tis-620", "tis620": "tis-620",
	"gb2312": "gb2312", "euccn": "gb2312",
}

// informal holds spellings that tools write and no registry lists.
var informal = map[string]Encoding{
	"utf8": UTF8, "utf8bom": UTF8, "cp65001": UTF8, "shiftjis": "shift_jis", "cp932": "shift_jis", "cp936": "gbk",
	"cp949": "euc-kr", "ms949": "euc-kr", "cp950": "big5", "cp874": "windows-874",
	"eucjp": "euc-jp", "euckr": "euc-kr", "iso2022jp": ISO2022JP, "utf16": UTF16LE,
}

// Lookup returns the encoding that a label such as "ISO8859-1" or "x-sjis" names.
func Lookup(label string) (Encoding, bool) {
	switch label {
	case "utf-8", "UTF-8":
		return UTF8, true
	case "":
		return "", false
	}
	label = strings.ToLower(strings.Trim(label, " \t\r\n\"';"))
	bare := strings.Map(func(r rune) rune {
		if r >= 'a' && r <= 'z' || r >= '0' && r <= '9' {
			return r
		}
		return -1
	}, label)
	if e, ok := narrower[bare]; ok {
		return e, true
	}
	if e, ok := informal[bare]; ok {
		return e, true
	}
	if page, ok := strings.CutPrefix(bare, "win"); ok {
		bare = "cp" + strings.TrimPrefix(page, "dows")
	}
	for _, spelling := range []string{label, bare} {
		if codec, err := htmlindex.Get(spelling); err == nil {
			name, _ := htmlindex.Name(codec)
			return Encoding(name), name != "replacement" && name != "x-user-defined"
		}
	}
	if codec, _ := ianaindex.IANA.Encoding(label); codec != nil {
		name, _ := ianaindex.IANA.Name(codec)
		name = strings.ToLower(name)
		return Encoding(name), name == "ibm437" || name == "ibm850" || name == "ibm852"
	}
	return "", false
}

// Label returns the name by which a file declares the encoding.
func (e Encoding) Label() string {
	if e.Wide() {
		return "utf-16"
	}
	return string(e)
}

// Wide reports whether the encoding is UTF-16, the one kind in which ASCII is not itself.
func (e Encoding) Wide() bool { return e == UTF16LE || e == UTF16BE }

// NamedBy reports whether a label names this encoding.
func (e Encoding) NamedBy(label string) bool {
	named, ok := Lookup(label)
	return ok && named.Label() == e.Label()
}

func (e Encoding) codec() encoding.Encoding {
	if codec, err := htmlindex.Get(string(e)); err == nil {
		return codec
	}
	if codec, _ := ianaindex.IANA.Encoding(string(e)); codec != nil {
		return codec
	}
	return encoding.Nop
}

// portable reports whether the bytes of one non-ASCII character mean the same to
// every reader of the encoding, and not only to those with a vendor's extensions.
func (e Encoding) portable(r rune, b []byte) bool {
	switch e {
	case ASCII:
		return false
	case "iso-8859-1", "iso-8859-9":
		return b[0] >= 0xA0
	case "tis-620":
		return b[0] > 0xA0
	case "koi8-u", "windows-1255", "macintosh":
		return !strings.ContainsRune("Ўў\u05BA∆\uF8FF", r)
	case "gb18030": // its editions differ on these
		return r != 'ḿ' && (r < 0x9FB4 || r > 0x9FBB) && (r < 0xFE10 || r > 0xFE19)
	case "shift_jis":
		return len(b) == 1 && b[0] >= 0xA1 || len(b) == 2 && b[0] != 0x87 && b[0] < 0xED && !disputedInJapanese(r)
	case "euc-jp":
		return len(b) == 2 && b[0] != 0xAD && b[0] < 0xF5 && !disputedInJapanese(r)
	case ISO2022JP:
		return len(b) == 8 && b[1] == '$' && b[3] != 0x2D && b[3] < 0x75 && !disputedInJapanese(r)
	case "euc-kr":
		return len(b) == 2 && b[0] >= 0xA1 && b[1] >= 0xA1
	case "gb2312":
		return len(b) == 2 && b[1] >= 0xA1 && (b[0] >= 0xB0 || b[0] == 0xA3 || b[0] == 0xA1 && b[1] < 0xA4)
	case "gbk":
		return len(b) == 2 && b[0] != 0xFE && r != 'ǹ' && (b[0] != 0xA9 || b[1] < 0x89 || b[1] > 0x95)
	case "big5":
		return len(b) == 2 && (b[0] >= 0xA4 && b[0] < 0xC6 || b[0] >= 0xC9 && b[0] < 0xF9 || b[0] == 0xA1 && b[1] < 0x45)
	default:
		return true
	}
}

// disputedInJapanese lists the characters whose codes JIS and Windows read differently.
func disputedInJapanese(r rune) bool {
	return strings.ContainsRune("～∥－￠￡￢＼―", r)
}
