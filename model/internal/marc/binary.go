package marc

import (
	"bytes"
	"strconv"
	"unicode/utf8"

	"dtbmeta/internal/msg"
)

const (
	endOfRecord   = 0x1D
	endOfField    = 0x1E
	subfieldStart = 0x1F
	entryLength   = 12
)

// Files pick up line ends, padding and a byte order mark on their way between systems.
func trimPadding(data []byte) []byte {
	return bytes.TrimLeft(bytes.TrimPrefix(data, []byte("\xEF\xBB\xBF")), "\r\n\t \x00\x1A")
}

// IsBinary reports whether data is laid out as ISO 2709 records.
func IsBinary(data []byte) bool {
	data = trimPadding(data)
	if len(data) < leaderLength {
		return false
	}
	_, hasLength := number(data[:5])
	_, hasBase := number(data[12:17])
	marked := bytes.IndexByte(data, endOfField) >= 0
	return hasLength && (marked || hasBase && string(data[20:22]) == "45") ||
		marked && bytes.Contains(data, []byte{endOfField, endOfRecord}) && !bytes.Contains(data[:leaderLength], []byte{0})
}

// ReadBinary reads ISO 2709 records. They are told apart by their terminators,
// not their stated lengths, so a damaged one does not take its neighbours with it.
func ReadBinary(data []byte) []Entry {
	var entries []Entry
	for raw := range bytes.SplitSeq(data, []byte{endOfRecord}) {
		if raw = trimPadding(raw); len(raw) > 0 {
			entries = append(entries, readRecord(raw))
		}
	}
	return entries
}

func number(digits []byte) (int, bool) {
	n, err := strconv.ParseUint(string(digits), 10, 31)
	return int(n), err == nil
}

func readRecord(raw []byte) Entry {
	tags, bodies, ok := splitFields(raw)
	if !ok {
		return Entry{Fault: msg.New("marc.damaged")}
	}
	// The kind of record is settled first, since UNIMARC has character sets of its own.
	record := Record{Leader: string(bytes.ToValidUTF8(raw[:leaderLength], []byte{' '}))}
	for _, tag := range tags {
		record.Fields = append(record.Fields, Field{Tag: tag})
	}
	if entry := vet(record); !entry.Fault.IsZero() {
		return entry
	}
	// Many systems write UTF-8 and leave the leader saying MARC-8. MARC-8 with accents is never valid UTF-8 in practice.
	valid := utf8.Valid(raw)
	if raw[9] == 'a' && !valid {
		return Entry{Fault: msg.New("marc.notUTF8")}
	}
	unicode := raw[9] == 'a' || valid && utf8.RuneCount(raw) < len(raw)
	for i, body := range bodies {
		if fault := record.Fields[i].fill(body, unicode); !fault.IsZero() {
			return Entry{Fault: fault}
		}
	}
	return Entry{Record: record}
}

// splitFields follows the directory. Where its positions are wrong, as they are
// after a change of encoding in a text editor, the terminators still divide the fields.
func splitFields(raw []byte) (tags []string, bodies [][]byte, ok bool) {
	if len(raw) <= leaderLength {
		return nil, nil, false
	}
	directory, data, found := bytes.Cut(raw[leaderLength:], []byte{endOfField})
	if !found || len(directory)%entryLength != 0 {
		return nil, nil, false
	}
	fits, ordered, last, total := true, true, -1, 0
	for ; len(directory) > 0; directory = directory[entryLength:] {
		length, okLength := number(directory[3:7])
		start, okStart := number(directory[7:12])
		if !okLength || !okStart || !isTag(string(directory[:3])) {
			return nil, nil, false
		}
		tags = append(tags, string(directory[:3]))
		ordered, last, total = ordered && start > last, start, total+length
		end := start + length
		fits = fits && length > 0 && total <= len(data) && end <= len(data) && bytes.IndexByte(data[start:end], endOfField) == length-1
		if fits {
			bodies = append(bodies, data[start:end-1])
		}
	}
	if fits {
		return tags, bodies, true
	}
	data, whole := bytes.CutSuffix(data, []byte{endOfField})
	bodies = bytes.Split(data, []byte{endOfField})
	return tags, bodies, whole && ordered && len(bodies) == len(tags)
}

func isTag(tag string) bool {
	return len(tag) == 3 && isGraphic(tag[0]) && isGraphic(tag[1]) && isGraphic(tag[2])
}

func isGraphic(b byte) bool { return b > ' ' && b < 0x7F }

func indicator(s string) byte {
	if s == "" || !isGraphic(s[0]) || s[0] == '#' {
		return ' '
	}
	return s[0]
}

func (f *Field) fill(body []byte, unicode bool) msg.Text {
	sets := newMARC8(f.Tag)
	decode := func(b []byte) string {
		if unicode {
			return clean(string(b))
		}
		return clean(sets.decode(b))
	}
	if isControl(f.Tag) {
		f.Value = decode(body)
		return sets.fault
	}
	parts := bytes.Split(body, []byte{subfieldStart})
	indicators := string(parts[0]) + "  "
	f.Ind1, f.Ind2 = indicator(indicators), indicator(indicators[1:])
	for _, part := range parts[1:] {
		if len(part) > 0 && isGraphic(part[0]) {
			f.Subfields = append(f.Subfields, Subfield{part[0], decode(part[1:])})
		}
	}
	return sets.fault
}
