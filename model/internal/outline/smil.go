package outline

import (
	"time"

	"dtbmeta/model/catalog"
	"dtbmeta/model/internal/markup"
)

// Clip is a stretch of an audio file. End is 0 for one that runs to the end of the file.
type Clip struct {
	Href       string
	Begin, End time.Duration
}

// Step is one par of a SMIL file, or audio or text that stands alone.
type Step struct {
	// Start is the time from the start of the file, if Timed.
	Start time.Duration
	Timed bool
	// Text is the link to its text, or "".
	Text  string
	Clips []Clip
}

// Timeline is a SMIL file in playing order.
type Timeline struct {
	Steps []Step
	// ByID holds, for each id, the index of the step that it is in or that comes next.
	ByID map[string]int
}

// FromSMIL reads a SMIL file of either standard.
func FromSMIL(src []byte) Timeline {
	const longest = 100_000 * time.Hour
	t := Timeline{ByID: map[string]int{}}
	now, timed, inPar := time.Duration(0), true, false
	for s := markup.NewScanner(src, 0); s.Next() && len(t.Steps) < MaxEntries; {
		if s.Kind == markup.EndTag && s.Is("par") {
			inPar = false
		}
		if s.Kind != markup.StartTag {
			continue
		}
		begins := s.Is("par") || !inPar && (s.Is("audio") || s.Is("text"))
		if begins {
			t.Steps, inPar = append(t.Steps, Step{Start: now, Timed: timed}), s.Is("par") && !s.Empty
		}
		at := len(t.Steps)
		if begins || inPar {
			at--
		}
		if id := s.Value("id"); id != "" && len(t.ByID) < 4*MaxEntries {
			if _, twice := t.ByID[id]; !twice {
				t.ByID[id] = at
			}
		}
		switch {
		case s.Is("text") && t.Steps[at].Text == "":
			t.Steps[at].Text = s.Value("src")
		case s.Is("audio"):
			clip, ok := clipOf(s)
			if ok {
				t.Steps[at].Clips = append(t.Steps[at].Clips, clip)
			}
			if timed = timed && ok && clip.End > 0 && clip.End < longest && now < longest; timed {
				now += clip.End - clip.Begin
			}
		}
	}
	return t
}

// Bounds returns the start and end of the current audio element as they are written, or nil for one that is left out.
func Bounds(s *markup.Scanner) (from, to []byte) {
	if from, to = s.Raw("clip-begin"), s.Raw("clip-end"); from == nil && to == nil {
		return s.Raw("clipbegin"), s.Raw("clipend")
	}
	return from, to
}

func clipOf(s *markup.Scanner) (Clip, bool) {
	from, to := Bounds(s)
	begin, hasBegin := catalog.ParseClock(from)
	end, hasEnd := catalog.ParseClock(to)
	// A clip that ends at 0 has no length, and must not be taken for the whole file.
	valid := (hasBegin || from == nil) && (to == nil || hasEnd && end >= begin && end > 0)
	return Clip{s.Value("src"), begin, end}, valid
}
