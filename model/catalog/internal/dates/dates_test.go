package dates

import (
	"slices"
	"strings"
	"testing"
)

func TestLongDatesAsSystemsWriteThem(t *testing.T) {
	for _, text := range []string{
		"Monday 15 March 2021", "Monday, March 15, 2021", "Mon 15 Mar 2021", "Monday the 15th of March, 2021", "Mon, 15 Mar 2021 10:15:00 +0100",
		"\u200eMonday, \u200eMarch \u200e15, \u200e2021, \u200f\u200e10:15:00 AM", "March 15, 2021 at 9:05\u202fp.m.", "Mon 15/03/2021",
		"lundi 15 mars 2021", "lunes, 15 de marzo de 2021", "segunda-feira, 15 de março de 2021", "lunedì 15 marzo 2021",
		"Montag, 15. März 2021", "Mo., 15.03.2021", "maandag 15 maart 2021", "den 15 mars 2021", "måndag den 15:e mars 2021",
		"maanantai 15. maaliskuuta 2021", "mánudagur, 15. mars 2021", "poniedziałek, 15 marca 2021", "pondělí 15. března 2021",
		"2021. március 15., hétfő", "2021 m. kovo 15 d., pirmadienis", "pirmdiena, 2021. gada 15. marts", "15 Mart 2021 Pazartesi",
		"понедельник, 15 марта 2021 г.", "Δευτέρα, 15 Μαρτίου 2021", "יום שני, 15 במרץ 2021", "الاثنين، ١٥ مارس ٢٠٢١", "सोमवार, १५ मार्च २०२१",
		"2021年3月15日月曜日", "2021年3月15日(月)", "2021年3月15日 星期一", "2021년 3월 15일 월요일", "２０２１／３／１５", "2021 年 3 月 15 日",
	} {
		if r := Read(text); !r.Certain() || r.Dates[0] != "2021-03-15" {
			t.Errorf("%q: got %+v", text, r)
		}
	}
}

func TestOneMeaning(t *testing.T) {
	for text, want := range map[string]string{
		"mar. 16 mars 2021": "2021-03-16", "Mar 3 2021": "2021-03-03", "Mar 2021": "2021-03", "marzo de 2021": "2021-03", "3/2021": "2021-03",
		"2021年3月": "2021-03", "1er mars 2021": "2021-03-01", "1º de marzo de 2021": "2021-03-01", "Friday 03/04/2009": "2009-04-03",
		"3rd 4 2021": "2021-04-03", "piątek, 5 listopada 2021": "2021-11-05", "14 d’abril del 2021": "2021-04-14", "15032021": "2021-03-15",
	} {
		if r := Read(text); !r.Certain() || r.Dates[0] != want {
			t.Errorf("%q: got %+v, want %s", text, r, want)
		}
	}
}

func TestADayOrAnIssueIsNeverTakenForAMonth(t *testing.T) {
	for _, text := range []string{
		"3rd 2021", "2021 3rd", "the 3 2021", "le 3 2021", "1er 2021", "3e 2021", "3:e 2021", "3º 2021", "3° 2021", "2021年3日", "2021년 3일",
		"3 of 2021", "3 de 2021", "#3 2021", "3+2021", "Q3 2021", "Monday 3 2021", "Monday March 2021", "3rd 4th 2021", "3rd ed. 2021",
		"March 2021 2nd", "March 15-16 2021", "March/April 2021", "[March 2021]", "March 2021?", "before 15 March 2021", "15 มีนาคม 2564",
		"2021-15-03", "30 February 2021", "March 0000", "", strings.Repeat("1 ", 500),
	} {
		if r := Read(text); r.Dates != nil {
			t.Errorf("%q was read as %v", text, r.Dates)
		}
	}
}

func TestDoubtfulDatesAreOnlyOffered(t *testing.T) {
	for text, want := range map[string][]string{
		"Tuesday 15 March 2021": {"2021-03-15"}, "5 listopada 2021": {"2021-10-05", "2021-11-05"}, "2009/10": {"2009-10"}, "2009–10": {"2009-10"},
		"March 2021-": {"2021-03"}, "15/3/2564": {"2564-03-15"}, "۱۳۹۹/۱۰/۱۵": {"1399-10-15"}, "03/04/2009": {"2009-04-03", "2009-03-04"},
	} {
		if r := Read(text); r.Certain() || !slices.Equal(r.Dates, want) {
			t.Errorf("%q: got %+v, want %v", text, r, want)
		}
	}
}
