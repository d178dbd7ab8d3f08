package book

import (
	"time"

	"dtbmeta/model/catalog"
	"dtbmeta/model/internal/evidence"
	"dtbmeta/model/internal/outline"
	"dtbmeta/model/internal/private"
	"dtbmeta/model/internal/structure"
)

type smilReader struct {
	// started is set once the body's first seq or par has been seen.
	started bool
	// openLine is the first line with a clip that leaves out a bound, as Z39.86-2002 allows. endless is set if that is its end.
	openLine int
	endless  bool
	// plays holds, by the index of each link, one more than its index in the Document's Plays.
	plays []int
	// clipless is set until the latest par has a clip.
	clipless bool
}

func (p *parser) smilTag(name []byte) {
	switch string(name) {
	case "audio":
		p.clip()
	case "text":
		p.point(TextFile, "src", structure.FromSMIL)
	case "img":
		p.link(ImageFile, "src")
	case "a":
		p.point(SMILFile, "href", structure.FromText)
	case "par":
		p.endPar()
		p.smil.started, p.smil.clipless = true, true
	case "seq":
		if dur, ok := catalog.ParseClock(p.scan.Raw("dur")); ok && !p.smil.started {
			timing := &private.Of(p.doc).Timing
			timing.Dur, timing.DurLine = dur, p.lines.At(p.scan.Start)
		}
		p.smil.started = true
	case "ref":
		if p.doc.Role == MasterSMIL {
			p.link(SMILFile, "src")
		}
	}
}

func (p *parser) clip() {
	d, s := p.doc, &p.smil
	s.clipless = false
	from, to := outline.Bounds(p.scan)
	begin, hasBegin := catalog.ParseClock(from)
	end, hasEnd := catalog.ParseClock(to)
	p.play(max(end-begin, 0), end)
	if (from == nil || to == nil) && s.openLine == 0 {
		s.openLine = p.lines.At(p.scan.Start)
	}
	switch sum := d.Duration + end - begin; {
	case from != nil && !hasBegin, to != nil && (!hasEnd || end < begin || sum >= longestBook):
		if d.Timed {
			d.Timed, d.UntimedLine = false, p.lines.At(p.scan.Start)
		}
	case to == nil:
		s.endless = true
	case end == begin && private.Of(d).Timing.EmptyClipLine == 0:
		private.Of(d).Timing.EmptyClipLine = p.lines.At(p.scan.Start)
	default:
		d.Duration = sum
	}
}

func (p *parser) endPar() {
	if p.smil.clipless {
		private.Of(p.doc).Timing.MutePar = true
	}
}

// settleOpenClips applies the standard, which a SMIL file does not state. A clip with no end lasts as long as its audio, which is not added up.
func (p *parser) settleOpenClips(standard catalog.Standard) {
	p.endPar()
	d, line := p.doc, p.smil.openLine
	if line > 0 && standard != catalog.Z2002 && (d.UntimedLine == 0 || line < d.UntimedLine) {
		d.UntimedLine = line
	}
	d.Timed = d.Timed && d.UntimedLine == 0 && !p.smil.endless
}

// label notes the audio of an NCX or a resource file, which is no part of the playing time.
func (p *parser) label() {
	_, to := outline.Bounds(p.scan)
	end, _ := catalog.ParseClock(to)
	p.play(0, end)
}

func (p *parser) play(length, end time.Duration) {
	index, _, _ := p.link(AudioFile, "src")
	if index == sameFile {
		return
	}
	d, s := private.Of(p.doc), &p.smil
	for len(s.plays) <= index {
		s.plays = append(s.plays, 0)
	}
	if s.plays[index] == 0 {
		l := p.links.links[index]
		d.Plays = append(d.Plays, evidence.Play{Href: l.href, Line: l.line})
		s.plays[index] = len(d.Plays)
	}
	play := &d.Plays[s.plays[index]-1]
	if play.Time += length; end > play.End {
		play.End, play.Line = end, p.lines.At(p.scan.Start)
	}
}
