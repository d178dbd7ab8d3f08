package report

import (
	"strconv"
	"strings"

	"dtbmeta/internal/msg"
	"dtbmeta/model/check"
)

// pageWords returns the fixed words of the page, by the names that its template uses.
func pageWords() map[string]string {
	return map[string]string{
		"partial":      msg.T("report.partial"),
		"heading":      msg.T("report.heading"),
		"worstFirst":   msg.T("report.worstFirst"),
		"atWorst":      msg.T("report.atWorst"),
		"summary":      msg.T("report.summary"),
		"cannotBeRead": msg.T("library.unreadable"),
		"errors":       msg.T("report.errors"),
		"warnings":     msg.T("report.warnings"),
		"hints":        msg.T("report.hints"),
		"unreadable":   msg.T("report.unreadable"),
		"withErrors":   msg.T("report.withErrors"),
		"withWarnings": msg.T("report.withWarnings"),
		"withHints":    msg.T("report.withHints"),
		"clean":        msg.T("report.clean"),
		"legend":       msg.T("report.legend"),
		"skip":         msg.T("report.skip"),
		"faults":       msg.T("report.faults"),
		"fault":        msg.T("report.fault"),
		"severity":     msg.T("report.severity"),
		"findings":     msg.T("report.findings"),
		"books":        msg.T("report.books"),
		"book":         msg.T("report.book"),
		"standard":     msg.T("library.column.standard"),
		"status":       msg.T("library.column.status"),
		"byBook":       msg.T("report.byBook"),
		"path":         msg.T("library.column.path"),
		"uid":          msg.T("library.column.uid"),
		"duration":     msg.T("library.column.duration"),
		"subject":      msg.T("report.subject"),
		"finding":      msg.T("report.finding"),
		"where":        msg.T("report.where"),
		"metadata":     msg.T("report.metadata"),
		"field":        msg.T("report.field"),
		"value":        msg.T("report.value"),
		"verdict":      msg.T("library.column.verdict"),
		"verdicts":     msg.T("report.verdicts"),
		"rejected":     msg.T("report.rejected"),
		"rejectedText": msg.T("report.rejectedText"),
		"reason":       msg.T("report.reason"),
		"waivedText":   msg.T("report.waivedText"),
		"staleText":    msg.T("report.staleText"),
		"back":         msg.T("report.back"),
	}
}

func itemsHeading(n int) string { return msg.N("report.items", n) }

func subjectsOf(findings []check.Finding) string {
	subjects := make([]string, len(findings))
	for i, f := range findings {
		subjects[i] = f.Subject()
	}
	return msg.List(subjects, len(subjects))
}

func offerOf(f check.Finding) string {
	if _, safe := f.SafeFix(); safe {
		return msg.T("report.safeFix", "fix", fixesOf(f))
	}
	return msg.T("report.fix", "fix", fixesOf(f))
}

func placeIn(f check.Finding) string {
	if f.Line == 0 {
		return f.File
	}
	return msg.T("report.place", "file", f.File, "line", strconv.Itoa(f.Line))
}

// legible shows where a book's text has control characters or bytes that HTML cannot hold.
func legible(text string) string {
	return strings.Map(func(c rune) rune {
		if c < ' ' && c != '\n' && c != '\r' && c != '\t' || c >= 0x7F && c <= 0x9F {
			return '\uFFFD'
		}
		return c
	}, text)
}
