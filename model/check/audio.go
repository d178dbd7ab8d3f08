package check

import (
	"fmt"
	"path"
	"slices"
	"strings"
	"time"

	"dtbmeta/internal/msg"
	"dtbmeta/model/internal/audio"
	"dtbmeta/model/internal/evidence"
	"dtbmeta/model/internal/private"
)

// audioFault is what is most wrong with one audio file. Files whose faults have the same rule, severity and wording share a finding.
type audioFault struct {
	rule     Rule
	severity Severity
	text     msg.Text
}

func checkAudio(r *run) {
	c := r.view.Contents
	if c == nil {
		return
	}
	var faults []audioFault
	var findings []Finding
	recordings := private.Of(c).Recordings
	for i := range recordings {
		rec := &recordings[i]
		name := rec.ShortName
		for _, fault := range []audioFault{misnaming(rec, name), audioDamage(rec, name)} {
			if fault.rule == "" {
				continue
			}
			at := slices.IndexFunc(faults, func(f audioFault) bool { return f.severity == fault.severity && f.text.ID() == fault.text.ID() })
			if at < 0 {
				at, faults, findings = len(faults), append(faults, fault), append(findings, audioFinding(rec, name, fault))
			}
			findings[at].Files = append(findings[at].Files, name)
		}
	}
	for _, f := range findings {
		if others := f.Files[1:]; len(others) > 0 {
			f.Text = msg.Count("audio.andOthers", len(others), "text", f.Text.String(), "names", msg.List(others, 3))
		}
		r.add(f)
	}
}

func audioFinding(rec *evidence.Recording, name string, fault audioFault) Finding {
	f := Finding{Rule: fault.rule, Severity: fault.severity, Text: fault.text, File: name}
	switch {
	case fault.rule == "audio-misnamed" && rec.Format != "":
		f.doubts = media
	case fault.rule == "audio-short":
		f.File, f.Line = rec.ReachedBy, rec.ReachLine
		f.doubts = surplus // either the clip is too long, or it is right and the audio is cut
	case fault.severity > Hint:
		f.doubts = times
	}
	return f
}

// extensions says what a name promises. A file of any other name is judged by its media type alone.
var extensions = map[string][]audio.Format{
	".mp3": {audio.MP3}, ".mp2": {audio.MP2}, ".wav": {audio.WAV}, ".aac": {"AAC", audio.MP4},
	".mp4": {audio.MP4, audio.ThreeGP}, ".m4a": {audio.MP4, audio.ThreeGP}, ".3gp": {audio.ThreeGP, audio.MP4},
}

func promisedBy(name string) []audio.Format { return extensions[strings.ToLower(path.Ext(name))] }

func misnaming(rec *evidence.Recording, name string) audioFault {
	promised := promisedBy(name)
	if promised == nil || rec.Format == "" || slices.Contains(promised, rec.Format) {
		return audioFault{}
	}
	fault := audioFault{"audio-misnamed", Error, msg.New("audio.otherFormat", "file", name, "held", string(rec.Format), "named", string(promised[0]))}
	// A player of MP3 goes by the frames that it finds, in either layer and within a WAV header too.
	if mpeg := []string{"MP3", "MP2"}; slices.Contains(mpeg, string(promised[0])) && (slices.Contains(mpeg, string(rec.Format)) || slices.Contains(mpeg, rec.Codec)) {
		fault.severity = Warning
	}
	return fault
}

// A gap is damage from this size. Encoders and taggers leave less between frames, and pad the ends of a file by more.
const leastInnerGap, leastOuterGap = 512, 16 << 10

// audioDamage is an error where the book plays what is lost, and otherwise no more than a warning.
func audioDamage(rec *evidence.Recording, name string) audioFault {
	short, gap, severity := rec.Short(), rec.Gap, Warning
	if short {
		severity = Error
	}
	length, reach := playTime(rec.Length), playTime(rec.Reach)
	switch {
	case rec.Err != nil:
		return audioFault{"file-unreadable", Error, msg.New("audio.unreadable", "file", name, "cause", rec.Err.Error())}
	case rec.Size == 0 || rec.Format == "" && (promisedBy(name) == nil || rec.Size > audio.MaxSize):
		return audioFault{}
	case rec.Format == "" && gap.Zeros:
		return audioFault{"audio-zeroed", Error, msg.New("audio.allZeros", "file", name)}
	case rec.Format == "" && !rec.Cut:
		return audioFault{"audio-misnamed", Error, msg.New("audio.notAudio", "file", name)}
	case gap.Bytes >= leastOuterGap || gap.Bytes >= leastInnerGap && (gap.Inner || short):
		at, size := playTime(gap.At), fmt.Sprint((gap.Bytes+1023)/1024)
		if gap.Zeros {
			return audioFault{"audio-zeroed", severity, msg.New("audio.zeros", "file", name, "time", at, "size", size)}
		}
		return audioFault{"audio-garbled", severity, msg.New("audio.junk", "file", name, "time", at, "size", size)}
	case rec.Cut && rec.Length == 0:
		return audioFault{"audio-cut", Error, msg.New("audio.cutWhole", "file", name)}
	case rec.Cut && short:
		return audioFault{"audio-cut", Error, msg.New("audio.cutPlayed", "file", name, "length", length, "reach", reach)}
	case rec.Cut && rec.Stated > rec.Length+rec.Padding+100*time.Millisecond:
		return audioFault{"audio-cut", Warning, msg.New("audio.cutStated", "file", name, "length", length, "stated", playTime(rec.Stated))}
	case rec.Cut && rec.Stated == 0 && rec.Reach == 0:
		// With no clip that says where it ends, this is all the evidence that there can be.
		return audioFault{"audio-cut", Warning, msg.New("audio.cutFrame", "file", name, "length", length)}
	case short:
		return audioFault{"audio-short", Error, msg.New("audio.pastEnd", "file", name, "length", length, "reach", reach, "from", rec.ReachedBy)}
	}
	return audioFault{}
}

// playTime gives a time as a player shows it, to a tenth of a second.
func playTime(d time.Duration) string {
	tenths := d.Round(100*time.Millisecond) / (100 * time.Millisecond)
	return fmt.Sprintf("%d:%02d:%02d.%d", tenths/36000, tenths/600%60, tenths/10%60, tenths%10)
}
