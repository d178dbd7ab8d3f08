package check

import (
	"strconv"

	"dtbmeta/internal/msg"
	"dtbmeta/model/internal/checksums"
	"dtbmeta/model/internal/private"
	"dtbmeta/model/internal/store"
)

func checkChecksums(r *run) {
	if r.view.Contents == nil {
		return
	}
	for _, list := range private.Of(r.view.Contents).Sums {
		about := func(rule Rule, message string, entries []checksums.Entry) {
			if len(entries) == 0 {
				return
			}
			finding := Finding{Rule: rule, File: list.Name, Line: entries[0].Line}
			var shown []string
			for _, e := range entries {
				finding.Files, shown = append(finding.Files, e.Name), append(shown, brief(e.Name))
				// The list may be the last account of a chapter that the book has lost.
				if rule == "checksum-file-missing" && store.HasExt(e.Name, ".smil", ".mp3", ".wav", ".mp4", ".3gp") {
					finding.doubts = everything
				}
			}
			finding.Text = msg.Count(message, len(entries), "list", brief(list.Name), "files", msg.List(shown, 3))
			r.add(finding)
		}
		about("checksum-wrong", "checksum.wrong", list.Wrong)
		about("checksum-file-missing", "checksum.absent", list.Absent)
		faulty := func(text msg.Text, line int, files []string) {
			r.add(Finding{Rule: "checksum-list-faulty", Text: text, File: list.Name, Line: line, Files: files})
		}
		switch {
		case list.Err != nil:
			faulty(msg.Literal(list.Err.Error()), 0, nil)
		case list.Entries == 0:
			faulty(msg.New("checksum.none", "list", brief(list.Name)), list.BadLine, nil)
		case list.BadLine > 0:
			faulty(msg.New("checksum.badLine", "list", brief(list.Name), "line", strconv.Itoa(list.BadLine)), list.BadLine, nil)
		case list.Unlisted != nil:
			files := msg.N("check.files", len(list.Unlisted), "first", brief(list.Unlisted[0]))
			faulty(msg.New("checksum.unlisted", "list", brief(list.Name), "files", files), 0, list.Unlisted)
		}
	}
}
