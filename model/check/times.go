package check

import (
	"strings"
	"time"

	"dtbmeta/internal/msg"
	"dtbmeta/model/book"
	"dtbmeta/model/catalog"
	"dtbmeta/model/internal/family"
	"dtbmeta/model/internal/private"
)

// timeFault returns the severity of a stated time, or 0. DAISY 2.02 counts in
// whole seconds, and real tools truncate where they should round.
func timeFault(stated, measured time.Duration, standard catalog.Standard) Severity {
	off := (stated - measured).Abs()
	switch {
	case off < time.Millisecond:
		return 0
	case !family.Of(standard).WholeSeconds || off >= time.Second:
		return Error
	case stated == measured.Round(time.Second):
		return 0
	}
	return Warning
}

// measureTime adds up the volumes of a set when all of them are there, and otherwise gives no time for a set.
func (r *run) measureTime(c *book.Contents) (measurement, bool) {
	total, timed := c.Time, c.Timed
	if r.inSet() {
		timed = timed && len(c.Set) > 0
		for _, volume := range c.Set {
			total, timed = total+volume.Time, timed && volume.Timed
		}
	}
	right := catalog.FormatClock(total, r.Book.Standard)
	return measurement{[]string{right}, true, "total-time-wrong", func(text string) (Severity, msg.Text) {
		stated, _ := catalog.ParseClock(text)
		// The texts do not settle whether a volume states its own time or the set's.
		if r.inSet() && (stated-c.Time).Abs() < time.Second {
			return 0, msg.Text{}
		}
		return timeFault(stated, total, r.Book.Standard), msg.New("check.totalTime", "stated", text, "measured", right)
	}}, timed
}

func checkClips(r *run) {
	var untimed spread
	for _, d := range r.view.Documents {
		if d.UntimedLine > 0 {
			untimed.note(d, d.UntimedLine)
		}
	}
	if len(untimed.documents) > 0 {
		r.across(untimed, Finding{Rule: "clip-invalid", Text: msg.New("check.clip", "files", r.files(untimed))})
	}
}

func checkEmptyClips(r *run) {
	var empty spread
	for _, d := range r.view.Documents {
		if line := private.Of(d).Timing.EmptyClipLine; line > 0 {
			empty.note(d, line)
		}
	}
	if len(empty.documents) > 0 {
		r.across(empty, Finding{Text: msg.New("check.clipEmpty", "files", r.files(empty))})
	}
}

// checkDurs has no fix, since a dur that is wrong is most often the mark of a clip that is.
func checkDurs(r *run) {
	var wrong spread
	for _, d := range r.view.Documents {
		// A book with no audio may give its text a time.
		if t := private.Of(d).Timing; t.DurLine > 0 && d.Timed && (t.Dur-d.Duration).Abs() > time.Second/2 && (len(private.Of(d).Plays) > 0 || r.view.Contents.Media.Audio) {
			wrong.note(d, t.DurLine)
		}
	}
	if len(wrong.documents) > 0 {
		first := wrong.documents[0]
		stated, measured := catalog.FormatClock(private.Of(first).Timing.Dur, catalog.Z2005), catalog.FormatClock(first.Duration, catalog.Z2005)
		r.across(wrong, Finding{Text: msg.New("check.dur", "files", r.files(wrong), "stated", stated, "measured", measured)})
	}
}

func ownTimeMeta(d *book.Document) int { return d.Meta("ncc:timeInThisSmil", "time-in-this-smil") }

// wrongTimes gathers one kind of wrong time across the SMIL files.
type wrongTimes struct {
	spread
	severity         Severity
	stated, measured string // of the first
	repairs          []book.Repair
}

func (w *wrongTimes) compare(d *book.Document, spot int, measured time.Duration, standard catalog.Standard) {
	if spot < 0 {
		return
	}
	text := d.Spots[spot].Value
	stated, valid := catalog.ParseClock(text)
	severity := timeFault(stated, measured, standard)
	switch {
	case !valid:
		severity = Error
	case severity == 0, family.Of(standard).WholeSeconds && (stated-measured).Abs() <= time.Second/2:
		return // validators allow a SMIL file half a second
	}
	if d.Role == book.MasterSMIL {
		severity = Warning
	}
	right := catalog.FormatClock(measured, standard)
	if family.Of(standard).WholeSeconds && strings.Contains(text, ".") {
		right = catalog.FormatClock(measured, catalog.Z2005)
		right = strings.Repeat("0", max(len("00:00:00.000")-len(right), 0)) + right
	}
	if len(w.documents) == 0 {
		w.stated, w.measured = brief(text), right
	}
	w.note(d, d.Spots[spot].Line)
	w.severity = max(w.severity, severity)
	w.repairs = append(w.repairs, book.Repair{Kind: book.SetSpot, File: d.Name, Spot: spot, Value: right})
}

func checkSMILTimes(r *run) {
	c, standard := r.view.Contents, r.Book.Standard
	if c == nil {
		return
	}
	whole := c.Timed && !r.Book.Volume.InSet()
	elapsedName := family.Of(standard).Prefix + "totalElapsedTime"
	var own, before, lacking wrongTimes
	var elapsed time.Duration
	for i, d := range r.view.Documents[1:] {
		playing := i < c.Playing
		thisTime := ownTimeMeta(d)
		if playing && d.Timed {
			own.compare(d, thisTime, d.Duration, standard)
		} else if d.Role == book.MasterSMIL && whole {
			own.compare(d, thisTime, c.Time, standard)
		}
		if !playing || !whole {
			continue
		}
		spot := d.ElapsedMeta()
		before.compare(d, spot, elapsed, standard)
		if spot < 0 && family.Of(standard).StrictCopies {
			lacking.note(d, 0)
			add := book.Repair{Kind: book.AddMeta, File: d.Name, Name: elapsedName, Value: catalog.FormatClock(elapsed, standard)}
			lacking.severity, lacking.repairs = Error, append(lacking.repairs, add)
		}
		elapsed += d.Duration
	}
	report := func(w wrongTimes, rule Rule, name string, text msg.Text) {
		fix := repair(msg.Count("fix.times", len(w.repairs)), whole && !r.volumeUnclear(), w.repairs)
		r.across(w.spread, Finding{Rule: rule, Severity: w.severity, Name: name, Text: text, Fixes: []Fix{fix}}.resting(times, w.stated))
	}
	if w := own; w.severity != 0 {
		report(w, "smil-time-wrong", "ncc:timeInThisSmil", msg.New("check.smilTime", "files", r.files(w.spread), "stated", w.stated, "measured", w.measured))
	}
	if w := before; w.severity != 0 {
		report(w, "smil-elapsed-wrong", elapsedName, msg.New("check.smilElapsed", "files", r.files(w.spread), "stated", w.stated, "measured", w.measured))
	}
	if w := lacking; w.severity != 0 {
		report(w, "smil-elapsed-wrong", elapsedName, msg.New("check.copyMissing", "name", elapsedName, "files", r.files(w.spread)))
	}
}
