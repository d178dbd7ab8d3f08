package main

import (
	"strings"

	"dtbmeta/internal/msg"
	"dtbmeta/model/book"
)

type shownHeading struct {
	Level int    `json:"level"`
	Text  string `json:"text"`
	Page  string `json:"page,omitempty"`
	// Seconds is nil where the time is not known, since 0 is a time.
	Seconds *float64 `json:"seconds,omitempty"`
}

func shownContents(o *book.Outline) []shownHeading {
	headings := make([]shownHeading, len(o.Headings))
	for i, h := range o.Headings {
		headings[i] = shownHeading{Level: h.Level, Text: h.Text, Page: h.Page}
		if h.Timed {
			headings[i].Seconds = new(float64(h.Time.Milliseconds()) / 1000)
		}
	}
	return headings
}

func contentsLines(o *book.Outline) []string {
	const deepest = 12
	if len(o.Headings) == 0 {
		return []string{msg.T("outline.none")}
	}
	lines := make([]string, len(o.Headings))
	for i, h := range o.Headings {
		lines[i] = strings.Repeat("  ", min(h.Level, deepest)-1) + h.String()
	}
	return lines
}
