package journal

import (
	"archive/zip"
	"math"
	"slices"
	"time"
)

const (
	flagEncrypted  = 1 << 0
	flagDescriptor = 1 << 3 // the checksum and sizes follow the data
)

// The ids of the extra fields that we change.
const (
	extraZip64    = 0x0001
	extraNTFS     = 0x000a
	extraUnixTime = 0x5455
)

// centralHeader is a member's record in the central directory.
type centralHeader []byte

// Where the fields that may have their value in the zip64 extra field lie, in its order.
const (
	sizeField   = 24
	packedField = 20
	offsetField = 42
)

// extraField returns where the data of the field with that id begins and ends in extra.
func extraField(extra []byte, id uint16) (from, to int, ok bool) {
	for at := 0; at+4 <= len(extra); at = to {
		from, to = at+4, at+4+int(le.Uint16(extra[at+2:]))
		if to <= len(extra) && le.Uint16(extra[at:]) == id {
			return from, to, true
		}
	}
	return 0, 0, false
}

func (h centralHeader) extraStart() int { return centralLen + int(le.Uint16(h[28:])) }

func (h centralHeader) extra() []byte {
	return h[h.extraStart():][:le.Uint16(h[30:])]
}

// wide returns where the 64-bit value of a field is, or would be, and whether it is there.
func (h centralHeader) wide(field int) (at int, present bool) {
	from, to, ok := extraField(h.extra(), extraZip64)
	for _, earlier := range []int{sizeField, packedField} {
		if earlier == field {
			break
		}
		if le.Uint32(h[earlier:]) == inZip64 {
			from += 8
		}
	}
	return h.extraStart() + from, ok && from+8 <= to && le.Uint32(h[field:]) == inZip64
}

func (h centralHeader) get(field int) int64 {
	if at, present := h.wide(field); present {
		return int64(le.Uint64(h[at:]))
	}
	return int64(le.Uint32(h[field:]))
}

// set changes h in place, and reports whether the value fitted.
func (h centralHeader) set(field int, value int64) bool {
	if at, present := h.wide(field); present {
		le.PutUint64(h[at:], uint64(value))
		return true
	}
	le.PutUint32(h[field:], uint32(min(value, inZip64)))
	return value < inZip64
}

// withOffset returns a copy of h with another offset, which moves to the zip64 extra field if it must.
func (h centralHeader) withOffset(offset int64) (centralHeader, error) {
	h = slices.Clone(h)
	if h.set(offsetField, offset) {
		return h, nil
	}
	if len(h.extra())+12 > math.MaxUint16 {
		return nil, zip.ErrFormat
	}
	if _, _, ok := extraField(h.extra(), extraZip64); !ok {
		h = slices.Insert(h, h.extraStart(), extraZip64, 0, 0, 0)
		le.PutUint16(h[30:], le.Uint16(h[30:])+4)
	}
	from, to, _ := extraField(h.extra(), extraZip64)
	at, _ := h.wide(offsetField)
	if at > h.extraStart()+to {
		return nil, zip.ErrFormat
	}
	le.PutUint16(h.extra()[from-2:], uint16(to-from+8))
	le.PutUint16(h[30:], le.Uint16(h[30:])+8)
	h[6] = max(h[6], zip64Version)
	return slices.Insert(h, at, le.AppendUint64(nil, uint64(offset))...), nil
}

// stamp sets the time of a changed member in each form that its header has, so
// that a program that unpacks only newer files does not pass it over.
func stamp(dosTime, extra []byte, now time.Time) {
	le.PutUint16(dosTime, uint16(now.Hour()<<11|now.Minute()<<5|now.Second()/2))
	le.PutUint16(dosTime[2:], uint16((now.Year()-1980)<<9|int(now.Month())<<5|now.Day()))
	if from, to, ok := extraField(extra, extraUnixTime); ok && to-from >= 5 && extra[from]&1 != 0 {
		le.PutUint32(extra[from+1:], uint32(now.Unix()))
	}
	if from, to, ok := extraField(extra, extraNTFS); ok && to-from >= 32 && le.Uint16(extra[from+4:]) == 1 {
		const secondsFrom1601 = 11644473600
		le.PutUint64(extra[from+8:], uint64(now.Unix()+secondsFrom1601)*1e7)
	}
}
