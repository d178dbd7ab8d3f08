package check

import (
	"slices"
	"time"

	"dtbmeta/internal/msg"
	"dtbmeta/model/catalog"
)

// measures is a set of the things that are measured from a book's files. A finding
// may doubt some, and its fixes may rest on some: that is all the judgement knows.
type measures uint8

const (
	shortfall measures = 1 << iota // the clips may add up to too little
	surplus                        // or to too much
	counts                         // of headings, pages and notes
	media                          // the kinds of content
	sizes                          // of the files, which any loss changes

	times      = shortfall | surplus
	everything = times | counts | media | sizes
)

// measuresOf returns what the value of a technical field is measured from.
func measuresOf(key catalog.Key) measures {
	switch key {
	case catalog.Charset:
		return 0
	case catalog.TotalTime:
		return times
	case catalog.Files, catalog.KByteSize:
		return sizes
	case catalog.MultimediaType, catalog.MultimediaContent, catalog.AudioFormat:
		return media
	default:
		return counts
	}
}

// resting marks a finding whose fixes put a measured value in the place of one that is stated, which may be "".
func (f Finding) resting(on measures, stated string) Finding {
	f.rests, f.stated = on, stated
	return f
}

// restsOn returns what the fix of a stated value rests on.
func (r *run) restsOn(key catalog.Key, stated string) measures {
	on, c := measuresOf(key), r.view.Contents
	total, _ := catalog.ParseClock(stated)
	switch {
	case c == nil:
	case on&(times|counts) != 0 && r.foreignFigures():
		return 0
	case on == times && total > c.Time && !r.inSet():
		return shortfall // clips that are too long cannot explain a total above them
	case on == media && c.Time == 0 && !c.Media.Audio && len(r.structure().UnusedAudio) > 0:
		return media | times // the book holds audio that nothing plays, so whatever lost the time may have lost that
	}
	return on
}

// foreignFigures reports whether the head's time and count of entries describe a far larger book, as when it was copied
// from one. They are then no evidence of a loss: each part that is suspect would have to be many times all the rest.
// A book of few files is never judged so, since one may hold nearly all of it; nor is one whose other stated times show a loss.
func (r *run) foreignFigures() bool {
	const leastFiles, manyTimes = 20, 10
	c := r.view.Contents
	if c == nil || c.Playing < leastFiles || r.inSet() || len(r.structure().Unplayed) > 0 {
		return false
	}
	s := r.structure()
	suspects := r.survey.missingSMIL + len(s.Broken) + len(s.Text.Silent) + len(s.UnusedAudio)
	most := manyTimes * max(suspects, 1)
	total, _ := catalog.ParseClock(r.Value(catalog.TotalTime))
	ahead := total - c.Time
	if ahead/time.Duration(most) <= c.Time || r.excess(catalog.TocItems)/most <= len(s.Entries) {
		return false
	}
	_, borneOut := r.survey.chain.loss(c.Playing, []milestone{{c.Playing, ahead}})
	return !borneOut
}

// judgeWholeness is the one judgement of whether the book is whole. Where any finding doubts a measure,
// a stated value may be the last evidence of what is lost, so no fix that rests on that measure is safe.
func judgeWholeness(findings []Finding) {
	var doubts []*Finding
	for i := range findings {
		if findings[i].doubts != 0 {
			doubts = append(doubts, &findings[i])
		}
	}
	for i := range findings {
		f := &findings[i]
		at := slices.IndexFunc(doubts, func(d *Finding) bool { return (d.doubts|sizes)&f.rests != 0 })
		if at < 0 {
			continue
		}
		cause := doubts[at].Rule.Title()
		f.withhold(func(fix string) msg.Text {
			if f.stated == "" {
				return msg.New("fix.despite", "fix", fix, "cause", cause)
			}
			return msg.New("fix.givingUp", "fix", fix, "stated", brief(f.stated), "cause", cause)
		})
	}
}

// withhold makes a finding's safe fixes wait for the user's choice, and has their labels say why.
func (f *Finding) withhold(label func(fix string) msg.Text) {
	f.Fixes = slices.Clone(f.Fixes) // those about files are kept between runs
	for i, fix := range f.Fixes {
		if fix.Safe {
			f.Fixes[i].Safe, f.Fixes[i].Label = false, label(fix.Label.String())
		}
	}
}
