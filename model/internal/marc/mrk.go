package marc

import (
	"fmt"
	"html"
	"regexp"
	"strconv"
	"strings"

	"dtbmeta/internal/msg"
)

var (
	mnemonicLine = regexp.MustCompile(`^=(LDR|[0-9A-Za-z]{3})(?: {1,2}|\t|$)`)
	mnemonic     = regexp.MustCompile(`\{[\w+]{1,10}\}|[^\x00-\x7F]`)
)

// mnemonics name the bytes of MARC-8. Each run of names is for consecutive bytes.
var mnemonics = func() map[string]byte {
	names := map[string]byte{"esc": escape, "dollar": '$', "curren": '$', "bsol": '\\', "lcub": '{', "rcub": '}', "diaer": 0xE8, "commaa": 0xFE}
	for first, run := range map[byte]string{
		0x8D: "joiner nonjoin",
		0xA1: "Lstrok Ostrok Dstrok THORN AElig OElig softsign middot flat reg plusmn Ohorn Uhorn mlrhring",
		0xB0: "mllhring lstrok ostrok dstrok thorn aelig oelig hardsign inodot pound eth",
		0xBC: "ohorn uhorn",
		0xC0: "deg scriptl phono copy sharp iquest iexcl",
		0xE0: "hooka grave acute circ tilde macr breve dot uml caron ring llig rlig rcommaa dblac candra",
		0xF0: "cedil ogon dotb dbldotb ringb dblunder under commab rcedil breveb ldbltil rdbltil",
	} {
		for i, name := range strings.Fields(run) {
			names[name] = first + byte(i)
		}
	}
	return names
}()

// IsMnemonic reports whether decoded text is MARC as MarcEdit and MARCMaker write it (.mrk).
func IsMnemonic(text string) bool {
	text = strings.TrimSpace(text)
	return mnemonicLine.MatchString(text) && (strings.HasPrefix(text, "=LDR") || strings.HasPrefix(text, "=0") || strings.Contains(text, "=245 "))
}

// ReadMnemonic reads .mrk text. An empty line or a leader starts a record.
func ReadMnemonic(text string) []Entry {
	var entries []Entry
	var lines [][]string // each field's
	end := func() {
		if lines != nil {
			entries, lines = append(entries, readLines(lines)), nil
		}
	}
	for line := range strings.Lines(strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(text)) {
		switch line = strings.Trim(line, "\n\uFEFF"); {
		case strings.TrimSpace(line) == "":
			end()
		case strings.HasPrefix(strings.TrimLeft(line, " \t"), "=") && mnemonicLine.MatchString(strings.TrimLeft(line, " \t")) || lines == nil:
			if line = strings.TrimLeft(line, " \t"); strings.HasPrefix(line, "=LDR") {
				end()
			}
			lines = append(lines, []string{line})
		default:
			lines[len(lines)-1] = append(lines[len(lines)-1], strings.TrimSpace(line))
		}
	}
	end()
	return entries
}

func readLines(lines [][]string) Entry {
	var r Record
	var bodies [][]byte
	for _, parts := range lines {
		line := parts[0]
		if len(parts) > 1 {
			line = strings.TrimRight(line, " ") + " " + strings.Join(parts[1:], " ")
		}
		m := mnemonicLine.FindStringSubmatch(line)
		if m == nil {
			return Entry{Fault: msg.New("marc.damaged")}
		}
		tag, body := m[1], line[len(m[0]):]
		if tag == "LDR" || tag == "000" {
			r.Leader = clean(strings.ReplaceAll(body, `\`, " "))
			continue
		}
		if isControl(tag) {
			body = strings.ReplaceAll(body, `\`, " ")
		} else if indicators, subfields, ok := strings.Cut(body, "$"); ok && len(indicators) <= 2 {
			body = strings.ReplaceAll(indicators, `\`, " ") + strings.ReplaceAll("$"+subfields, "$", "\x1F")
		} else {
			return Entry{Fault: msg.New("marc.noSubfield", "tag", tag)}
		}
		r.Fields, bodies = append(r.Fields, Field{Tag: tag}), append(bodies, []byte(mnemonic.ReplaceAllStringFunc(body, toMARC8)))
	}
	if entry := vet(r); !entry.Fault.IsZero() {
		return entry
	}
	return fill(r, bodies, nil)
}

// toMARC8 spells a mnemonic, or a character beyond ASCII, as MARC-8 does. An unknown mnemonic is just text in braces.
func toMARC8(text string) string {
	if name, ok := strings.CutPrefix(strings.TrimSuffix(text, "}"), "{"); ok {
		code, isCode := strings.CutPrefix(name, "U+")
		n, err := strconv.ParseUint(code, 16, 21)
		switch b, named := mnemonics[name]; {
		case named:
			return string([]byte{b})
		case err == nil && isCode:
			text = string(rune(n))
		case err == nil && len(name) == 2 && n >= 0xA1:
			return string([]byte{byte(n)})
		case len([]rune(html.UnescapeString("&"+name+";"))) == 1:
			text = html.UnescapeString("&" + name + ";")
		default:
			return text
		}
	}
	return fmt.Sprintf("&#x%04X;", []rune(text)[0])
}
