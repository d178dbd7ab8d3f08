package book

import (
	"fmt"
	"strconv"

	"dtbmeta/internal/msg"
)

// Clock returns a heading's time as a player shows it, such as 1:02:03, or "" if it is not known.
func (h Heading) Clock() string {
	if !h.Timed {
		return ""
	}
	seconds := int64(h.Time.Seconds())
	return fmt.Sprintf("%d:%02d:%02d", seconds/3600, seconds/60%60, seconds%60)
}

// String words a heading in one line, with its level, page and time.
func (h Heading) String() string {
	facts := []string{msg.T("outline.level", "level", strconv.Itoa(h.Level))}
	if h.Page != "" {
		facts = append(facts, msg.T("outline.page", "page", h.Page))
	}
	if h.Timed {
		facts = append(facts, h.Clock())
	}
	return msg.T("outline.heading", "text", h.Text, "facts", msg.List(facts, len(facts)))
}

// Note says what a passage leaves out, if anything.
func (p Passage) Note() msg.Text {
	switch {
	case p.Spoken || len(p.Lines) == 0:
		return msg.New("outline.noText")
	case p.More:
		return msg.New("outline.more")
	}
	return msg.Text{}
}
