package check

import (
	"net/url"
	"path"
	"regexp"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"dtbmeta/internal/invisible"
	"dtbmeta/internal/msg"
	"dtbmeta/model/internal/evidence"
	"dtbmeta/model/internal/private"
)

// linkFault is a way in which a link that we can follow defeats a player.
type linkFault struct {
	rule     Rule
	severity Severity
	message  string
	// has is given the link as it is written, and the name of the file that it was taken to mean.
	has func(href, name string) bool
}

// linkFaults has the worst first. A link is reported for one only.
var linkFaults = []linkFault{
	{"link-spelling", Warning, "check.linkPercent", func(href, name string) bool {
		return strings.Contains(name, "%") && strings.EqualFold(path.Base(strings.TrimSpace(href)), name)
	}},
	{"link-spelling", Warning, "check.linkBackslash", func(href, _ string) bool { return strings.Contains(href, `\`) }},
	{"link-spelling", Warning, "check.linkAccents", func(href, name string) bool {
		linked := path.Base(unescaped(href))
		return !strings.EqualFold(linked, name) && strings.EqualFold(norm.NFC.String(linked), norm.NFC.String(name))
	}},
	{"file-name", Warning, "check.nameForbidden", func(href, _ string) bool { return forbiddenName.MatchString(unescaped(href)) }},
	{"file-name", Hint, "check.nameNotPlain", func(href, _ string) bool {
		return strings.ContainsFunc(unescaped(href), func(c rune) bool { return c > '~' || strings.ContainsRune(" #%&+;", c) })
	}},
}

// forbiddenName matches what Windows, and the FAT of a player's memory card, cannot store.
var forbiddenName = regexp.MustCompile(`(?i)[\x00-\x1f"*:<>?|]|[^./][. ](/|$)|(^|/)(con|prn|aux|nul|com[1-9]|lpt[1-9])([./]|$)`)

func unescaped(href string) string {
	href = strings.TrimSpace(href)
	if decoded, err := url.PathUnescape(href); err == nil {
		return decoded
	}
	return href
}

func checkFileNames(r *run) {
	if r.view.Contents == nil {
		return
	}
	faulty := make([][]evidence.OddLink, len(linkFaults))
	for _, l := range private.Of(r.view.Contents).OddLinks {
		if i := slices.IndexFunc(linkFaults, func(f linkFault) bool { return f.has(l.Href, l.Found) }); i >= 0 {
			faulty[i] = append(faulty[i], l)
		}
	}
	for i, links := range faulty {
		if len(links) == 0 {
			continue
		}
		var names []string
		seen := map[string]bool{}
		for _, l := range links {
			if name := strings.ToValidUTF8(path.Join(path.Dir(unescaped(l.Href)), l.Found), "\uFFFD"); !seen[name] {
				names, seen[name] = append(names, name), true
			}
		}
		first, fault := links[0], linkFaults[i]
		link, name := invisible.Contrast(brief(first.Href), brief(names[0]))
		r.add(Finding{
			Rule: fault.rule, Severity: fault.severity, File: first.File, Line: first.Line, Files: names,
			Text: msg.Count(fault.message, len(names), "link", link, "name", name),
		})
	}
}
