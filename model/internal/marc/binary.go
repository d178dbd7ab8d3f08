package marc

import (
	"bytes"
	"slices"
	"strconv"
	"strings"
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
	var file evidence
	for raw := range bytes.SplitSeq(data, []byte{endOfRecord}) {
		if !utf8.Valid(raw) {
			e := weigh(raw)
			file = evidence{file.marc8 + min(e.marc8, 1), file.latin1 + min(e.latin1, 1)}
		}
	}
	for raw := range bytes.SplitSeq(data, []byte{endOfRecord}) {
		if raw = trimPadding(raw); len(raw) > 0 {
			entries = append(entries, readRecord(raw, file.reading()))
		}
	}
	return entries
}

func number(digits []byte) (int, bool) {
	n, err := strconv.ParseUint(string(digits), 10, 31)
	return int(n), err == nil
}

// readRecord falls back on the usual reading of the file where the record does not show its own.
func readRecord(raw []byte, usual reading) Entry {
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
	switch valid := utf8.Valid(raw); {
	case valid && (raw[9] == 'a' || utf8.RuneCount(raw) < len(raw)):
		return fill(record, bodies, func(b []byte) string { return string(b) })
	case raw[9] == 'a':
		return Entry{Fault: msg.New("marc.notUTF8")}
	case valid:
		return fill(record, bodies, nil)
	}
	return readEightBit(record, bodies, weigh(raw).reading(), usual)
}

// readEightBit reads a record that says it is MARC-8 as that or as Latin-1, and refuses it where either may be wrong.
func readEightBit(record Record, bodies [][]byte, own, usual reading) Entry {
	marc8, latin1 := fill(record, bodies, nil), fill(record, bodies, fromLatin1)
	language := strings.Trim(latin1.Record.Fixed(35, 38), " |#")
	switch {
	case own == asMARC8, own == asEither && (usual == asMARC8 || slices.Contains(caronLanguages, language)):
		return marc8
	case language != "" && !slices.Contains(westernLanguages, language) || !isWestern(fromLatin1(bytes.Join(bodies, []byte{endOfField}))):
		if own == asEither && marc8.Fault.IsZero() {
			return marc8
		}
		return Entry{Fault: msg.New("marc.otherEncoding")}
	case own == asLatin1 || usual == asLatin1:
		latin1.Notes = []msg.Text{msg.New("marc.latin1")}
		return latin1
	}
	return Entry{Fault: msg.New("marc.eitherEncoding")}
}

// fill gives a record's fields their contents, which are in MARC-8 if there is no decoder.
func fill(tagged Record, bodies [][]byte, decode func([]byte) string) Entry {
	entry := Entry{Record: Record{Leader: tagged.Leader}}
	for i, f := range tagged.Fields {
		switch fault := f.fill(bodies[i], decode); {
		case fault.IsZero():
			entry.Record.Fields = append(entry.Record.Fields, f)
		case fault.ID() != passedOver:
			return Entry{Fault: fault}
		case !slices.ContainsFunc(entry.Notes, func(note msg.Text) bool { return note.String() == fault.String() }):
			entry.Notes = append(entry.Notes, fault)
		}
	}
	return entry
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

func (f *Field) fill(body []byte, decoder func([]byte) string) msg.Text {
	sets := newMARC8(f.Tag)
	if decoder == nil {
		decoder = sets.decode
	}
	decode := func(b []byte) string { return clean(decoder(b)) }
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
