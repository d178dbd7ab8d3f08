package check

import (
	"cmp"
	"slices"
	"strconv"

	"dtbmeta/internal/msg"
	"dtbmeta/model/internal/evidence"
	"dtbmeta/model/internal/gate"
	"dtbmeta/model/internal/private"
)

// checkAudioLimits lets no file pass a limit for want of being measured.
func checkAudioLimits(r *run) {
	a, c := r.gate().Audio, r.view.Contents
	if c == nil {
		return
	}
	// limit reports the files that break it, by what is found in them.
	limit := func(set bool, message string, allowed []string, judge func(evidence.Recording) (found string, ok bool)) {
		if !set {
			return
		}
		var o offenders
		for _, rec := range private.Of(c).Recordings {
			if found, ok := judge(rec); !ok {
				o.note(rec.ShortName, cmp.Or(found, msg.T("gate.unknown")))
			}
		}
		r.report(o, message, listOf(allowed))
	}
	limit(a.Formats != nil, "gate.format", a.Formats, func(rec evidence.Recording) (string, bool) {
		return string(rec.Format), slices.Contains(a.Formats, string(rec.Format))
	})
	limit(a.SampleRates != nil, "gate.sampleRate", numbers(a.SampleRates...), func(rec evidence.Recording) (string, bool) {
		return inUnit(rec.SampleRate, " Hz"), slices.Contains(a.SampleRates, rec.SampleRate)
	})
	limit(a.Channels != nil, "gate.channels", numbers(a.Channels...), func(rec evidence.Recording) (string, bool) {
		return inUnit(rec.Channels, ""), slices.Contains(a.Channels, rec.Channels)
	})
	// The means of variable rates all differ, and would each make a finding.
	bitRate := func(rec evidence.Recording) string {
		if rec.Variable && rec.BitRate > 0 {
			return msg.T("gate.variable")
		}
		return inUnit(rec.BitRate, " kbit/s")
	}
	limit(a.BitRates != nil, "gate.bitRate", numbers(a.BitRates...), func(rec evidence.Recording) (string, bool) {
		return bitRate(rec), !rec.Variable && slices.Contains(a.BitRates, rec.BitRate)
	})
	limit(a.MinBitRate > 0, "gate.lowBitRate", numbers(a.MinBitRate), func(rec evidence.Recording) (string, bool) {
		return bitRate(rec), rec.BitRate >= a.MinBitRate
	})
	limit(a.MaxBitRate > 0, "gate.highBitRate", numbers(a.MaxBitRate), func(rec evidence.Recording) (string, bool) {
		return bitRate(rec), rec.BitRate > 0 && rec.BitRate <= a.MaxBitRate
	})
	limit(a.ConstantBitRate, "gate.variableBitRate", nil, func(rec evidence.Recording) (string, bool) { return "", !rec.Variable })
	limit(a.Tags == gate.Forbidden, "gate.tagged", nil, func(rec evidence.Recording) (string, bool) { return "", !rec.Tagged })
	limit(a.Tags == gate.Required, "gate.untagged", nil, func(rec evidence.Recording) (string, bool) {
		return "", rec.Tagged || !rec.IsMPEG()
	})
}

func numbers(all ...int) []string {
	var words []string
	for _, n := range all {
		words = append(words, strconv.Itoa(n))
	}
	return words
}

// inUnit returns "" for 0, which stands for a number that is not known.
func inUnit(n int, unit string) string {
	if n == 0 {
		return ""
	}
	return strconv.Itoa(n) + unit
}
