package main

import (
	"fmt"
	"os"
	"strconv"
	"time"
	"unicode/utf8"

	"github.com/schollz/progressbar/v3"

	"dtbmeta/internal/msg"
	"dtbmeta/model/library"
)

const (
	// patience is how long work may take before it gets a bar.
	patience = 300 * time.Millisecond
	redraw   = 100 * time.Millisecond
)

// progress is a bar on standard error, if that is a terminal. It steps aside for every line that is printed.
type progress struct {
	app   *app
	label string
	due   time.Time
	bar   *progressbar.ProgressBar
	drawn bool
}

func (a *app) progress(label string) *progress {
	p := &progress{label: label, due: time.Now().Add(patience)}
	if a.log.IsTerminal() && os.Getenv("TERM") != "dumb" {
		p.app, a.log.Before = a, p.clear
		if a.out.IsTerminal() {
			a.out.Before = p.clear
		}
	}
	return p
}

func (p *progress) update(at library.Progress) {
	if p.app == nil || at.Done >= at.Total || time.Now().Before(p.due) {
		return
	}
	if p.bar == nil {
		p.bar = progressbar.NewOptions(at.Total, progressbar.OptionSetWriter(os.Stderr), progressbar.OptionSetDescription(p.label),
			progressbar.OptionSetWidth(25), progressbar.OptionShowCount(), progressbar.OptionSetPredictTime(false),
			progressbar.OptionSetElapsedTime(false), progressbar.OptionSetTheme(progressbar.ThemeASCII))
	}
	_ = p.bar.Set(at.Done) // work goes on without its bar
	p.drawn, p.due = true, time.Now().Add(redraw)
}

func (p *progress) clear() {
	if p.drawn {
		// The bar's own Clear would leave the ^C that a terminal echoes after it.
		fmt.Fprintf(os.Stderr, "\r%*s\r", utf8.RuneCountInString(p.bar.String())+len("^C"), "")
		p.drawn = false
	}
}

func (p *progress) close() {
	if p.clear(); p.app != nil {
		p.app.log.Before, p.app.out.Before = nil, nil
	}
}

// count is one line of the summary of several books.
type count struct {
	label string
	books int
}

// counts leaves out those that are 0.
func counts(all ...count) []string {
	var lines []string
	for _, c := range all {
		if c.books > 0 {
			lines = append(lines, "  "+msg.T("cli.pair", "name", c.label, "value", strconv.Itoa(c.books)))
		}
	}
	return lines
}
