package check

import (
	"slices"
	"time"

	"dtbmeta/internal/msg"
	"dtbmeta/model/book"
	"dtbmeta/model/catalog"
	"dtbmeta/model/internal/private"
	"dtbmeta/model/internal/structure"
)

// One stated value that is too high is a slip. These rules find it borne out by a second account, as happens when a part is lost.

func checkLostParts(r *run) {
	c := r.view.Contents
	// A volume states the times and counts of its set, and a part that is known by name needs no inferring.
	if c == nil || r.inSet() || r.volumeUnclear() || len(r.structure().Unplayed) > 0 || r.foreignFigures() {
		return
	}
	r.lostTime(c)
	r.lostEntries(c)
}

// leastLoss is the shortest time that counts as lost. Two times of DAISY 2.02, cut to whole seconds, can be nearly that far off.
const leastLoss = time.Second

func sameTime(a, b time.Duration) bool { return (a - b).Abs() < leastLoss }

func clockAt(d *book.Document, spot int) (time.Duration, bool) {
	if spot < 0 {
		return 0, false
	}
	return catalog.ParseClock(d.Spots[spot].Value)
}

// milestone is a time that is stated for the start of a SMIL file, or for the end of the book.
type milestone struct {
	// index counts the SMIL files before it.
	index int
	// ahead is how much later it is than the clips before it add up to.
	ahead time.Duration
}

// chain is the times that the SMIL files state, against their clips.
type chain struct {
	// milestones holds those that are ahead or follow one that is, and the last. That is all that shows a loss.
	milestones []milestone
	// ownAhead holds, by a SMIL file's index, how much its own stated time exceeds its clips. The end's is master.smil's.
	ownAhead map[int]time.Duration
	// closed is set when the last SMIL file states its start and its length, and both are true. No time is then lost before its end.
	closed bool
}

func chainOf(v *book.View) chain {
	c, found := v.Contents, chain{ownAhead: map[int]time.Duration{}}
	if c == nil || !c.Timed {
		return found
	}
	var elapsed time.Duration
	for i, d := range v.Documents[1:] {
		own, stated := clockAt(d, ownTimeMeta(d))
		if i >= c.Playing {
			if stated && d.Role == book.MasterSMIL {
				found.ownAhead[c.Playing] = own - c.Time
			}
			continue
		}
		if stated && own-d.Duration >= leastLoss {
			found.ownAhead[i] = own - d.Duration
		}
		if start, ok := clockAt(d, d.ElapsedMeta()); ok {
			m := milestone{i, start - elapsed}
			if n := len(found.milestones); n > 0 && m.ahead < leastLoss && found.milestones[n-1].ahead < leastLoss {
				found.milestones = found.milestones[:n-1]
			}
			found.milestones = append(found.milestones, m)
			timing := private.Of(d).Timing
			found.closed = i == c.Playing-1 && sameTime(start, elapsed) && timing.DurLine > 0 && sameTime(timing.Dur, d.Duration)
		}
		elapsed += d.Duration
	}
	return found
}

// gap returns the first milestone at which the stated times leap ahead, if another stated time bears that out.
func (c chain) gap(end []milestone) (milestone, bool) {
	all := slices.Concat(c.milestones, end)
	if n := len(c.milestones); n > 0 && len(end) == 0 && c.milestones[n-1].ahead < leastLoss {
		return milestone{}, false
	}
	var before time.Duration
	for i, m := range all {
		leap := m.ahead - before
		before = m.ahead
		if m.ahead < leastLoss || leap < leastLoss {
			continue
		}
		own, stated := c.ownAhead[m.index-1]
		if stated && sameTime(own, leap) || i+1 < len(all) && sameTime(all[i+1].ahead, m.ahead) {
			return milestone{m.index, leap}, true
		}
	}
	return milestone{}, false
}

// loss is gap, or else the end of the book if master.smil states the same total. playing counts the SMIL files.
func (c chain) loss(playing int, end []milestone) (milestone, bool) {
	if m, ok := c.gap(end); ok {
		return m, true
	}
	if master, ok := c.ownAhead[playing]; ok && len(end) > 0 && end[0].ahead >= leastLoss && sameTime(master, end[0].ahead) {
		return end[0], true
	}
	return milestone{}, false
}

func (r *run) lostTime(c *book.Contents) {
	if !c.Timed || r.survey.reordered {
		return
	}
	var end []milestone
	total, _ := r.first(catalog.TotalTime)
	if stated, ok := catalog.ParseClock(total.Value); ok {
		end = []milestone{{c.Playing, stated - c.Time}}
	}
	report := func(id string, at structure.Place, lost time.Duration) {
		text := msg.New(id, "file", at.File, "time", catalog.FormatClock(lost, r.Book.Standard))
		r.add(Finding{Text: text, File: at.File, Line: at.Line, doubts: times | counts})
	}
	file := func(index int) structure.Place { return structure.Place{File: r.Book.ShortName(c.Documents[index])} }
	if m, ok := r.survey.chain.loss(c.Playing, end); ok && m.index < c.Playing {
		report("check.lostBefore", file(m.index), m.ahead)
		return
	} else if ok {
		report("check.lostAfter", file(c.Playing-1), m.ahead)
		return
	}
	if len(end) == 0 || end[0].ahead < leastLoss {
		return
	}
	lost, s := end[0].ahead, r.structure()
	master, hasMaster := r.survey.chain.ownAhead[c.Playing]
	switch {
	case hasMaster && sameTime(master, 0):
	case len(s.Text.Silent) > 0 && (s.Text.EndsSilent || !r.survey.chain.closed):
		report("check.lostSpeech", s.Text.Silent[len(s.Text.Silent)-1], lost)
	default:
		if name, ok := r.orphanedAudio(c); ok {
			report("check.lostAudio", structure.Place{File: name}, lost)
		} else if name, ok := idleAudio(c, lost); ok {
			report("check.lostStretch", structure.Place{File: name}, lost)
		} else if mute := slices.IndexFunc(c.Documents[:c.Playing], isMute); mute >= 0 && c.Time > 0 && !r.survey.chain.closed {
			report("check.lostClips", file(mute), lost)
		}
	}
}

// isMute reports whether a SMIL file has a par with no clip, or no clip at all, and states no length that would show whether one is lost.
func isMute(d *book.Document) bool {
	timing := private.Of(d).Timing
	return (timing.MutePar || d.Duration == 0) && timing.DurLine == 0 && ownTimeMeta(d) < 0
}

// idleAudio reports whether the audio outlasts the clips by as much as the total does, and returns the file that is played least.
func idleAudio(c *book.Contents, lost time.Duration) (string, bool) {
	const spare = 100 * time.Millisecond // a file commonly goes on a little after its last clip
	var idle, slack, most time.Duration
	name := ""
	for _, rec := range private.Of(c).Recordings {
		if left := rec.Length - rec.Played; rec.Measured && rec.Track > 0 && left > 0 {
			if idle, slack = idle+left, slack+min(left, spare); left > most {
				name, most = rec.ShortName, left
			}
		}
	}
	return name, most > leastLoss-spare && lost > idle-slack-leastLoss && lost < idle+leastLoss
}

// orphanedAudio returns an audio file that nothing plays, unless it may well be an old take.
func (r *run) orphanedAudio(c *book.Contents) (string, bool) {
	s := r.structure()
	telling := c.Time == 0 || s.Text.Headings == 0 && r.excess(catalog.TocItems) > 0
	for _, audio := range s.UnusedAudio {
		if audio.Listed || telling {
			return audio.File, true
		}
	}
	return "", false
}
