package exchange

import (
	"cmp"
	"slices"
	"strings"

	"dtbmeta/model/catalog"
)

// longOnly are the codes of ISO 639-2, which MARC follows, for languages that have no code of two letters.
var longOnly = strings.Fields(`ace ach ada ady afa afh ain akk ale alg alt ang anp apa arc arn arp art arw ast ath aus awa bad bai bal ban bas bat bej
	bem ber bho bik bin bla bnt bra btk bua bug byn cad cai car cau ceb cel chb chg chk chm chn cho chp chr chy cmc cnr cop
	cpe cpf cpp crh crp csb cus dak dar day del den dgr din doi dra dsb dua dum dyu efi egy eka elx enm ewo fan fat fil fiu
	fon frm fro frr frs fur gaa gay gba gem gez gil gmh goh gon gor got grb grc gsw gwi hai haw hil him hit hmn hsb hup iba
	ijo ilo inc ine inh ira iro jbo jpr jrb kaa kab kac kam kar kaw kbd kha khi kho kmb kok kos kpe krc krl kro kru kum kut
	lad lah lam lez lol loz lua lui lun luo lus mad mag mai mak man map mas mdf mdr men mga mic min mis mkh mnc mni mno moh
	mos mul mun mus mwl mwr myn myv nah nai nap nds new nia nic niu nog non nqo nso nub nwc nym nyn nyo nzi osa ota oto paa
	pag pal pam pap pau peo phi phn pon pra pro raj rap rar roa rom rup sad sah sai sal sam sas sat scn sco sel sem sga sgn
	shn sid sio sit sla sma smi smj smn sms snk sog son srn srr ssa suk sus sux syc syr tai tem ter tet tig tiv tkl tlh tli
	tmh tog tpi tsi tum tup tut tvl tyv udm uga umb und vai vot wak wal war was wen xal yao yap ypk zap zbl zen zgh znd zun
	zxx zza`)

// marcLanguage returns MARC's code for the language of a valid tag, or "" if it has none.
func marcLanguage(tag string) string {
	code, _ := catalog.Bibliographic(tag)
	if short, _ := catalog.ReadLanguage(code); len(short) == 2 || slices.Contains(longOnly, code) {
		return code
	}
	return ""
}

// languages writes the codes, and the whole tags too where those say more. It returns the main code.
func (m *marcBuilder) languages() string {
	var codes, coded, tagged []string
	saysMore := false
	for _, stated := range m.Values(catalog.Language) {
		tag, ok := catalog.ReadLanguage(stated)
		code := marcLanguage(tag)
		if code != "" && !slices.Contains(codes, code) {
			codes, coded = append(codes, code), append(coded, "a", code)
		}
		tagged, saysMore = append(tagged, "a", tag), saysMore || ok && (code == "" || strings.Contains(tag, "-"))
	}
	m.Record.Add("041", "  ", coded...)
	if saysMore {
		m.Record.Add("041", " 7", append(tagged, "2", "rfc5646")...)
	}
	return cmp.Or(first(codes), "und")
}

func (m *marcReader) languages() {
	codes := []string{m.source.Fixed(35, 38)}
	var tags []string
	for f := range m.source.Tagged("041") {
		for _, run := range f.All("ad") {
			switch {
			case f.Ind2 == '7':
				tags = append(tags, run)
			case len(run)%3 != 0:
				codes = append(codes, run)
			case f.Ind1 == '1': // old records run codes together, and for a translation the later ones are the original's
				codes = append(codes, run[:3])
			default:
				for ; run != ""; run = run[3:] {
					codes = append(codes, run[:3])
				}
			}
		}
	}
	// Tags say more than codes, so they stand in the place of the first code that they repeat.
	repeated := func(code string) bool {
		return slices.ContainsFunc(tags, func(tag string) bool { return catalog.SameLanguage(tag, code) })
	}
	at := slices.IndexFunc(codes, repeated)
	if at < 0 {
		at = len(codes)
	}
	for _, code := range slices.Concat(codes[:at], tags, slices.DeleteFunc(slices.Clone(codes[at:]), repeated)) {
		m.addLanguage(code)
	}
}
