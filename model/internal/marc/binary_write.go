package marc

import (
	"fmt"
	"strconv"

	"dtbmeta/internal/msg"
)

// The directory has four digits for a field's length, and the leader five for the record's.
const (
	longestField  = 9999
	longestRecord = 99999
)

// Binary returns the record as ISO 2709 in UTF-8, or why it does not fit that.
func (r Record) Binary() ([]byte, msg.Text) {
	var directory, data []byte
	for _, f := range r.Fields {
		body := []byte(clean(f.Value))
		if !isControl(f.Tag) {
			body = []byte{f.Ind1, f.Ind2}
			for _, s := range f.Subfields {
				body = append(append(body, subfieldStart, s.Code), clean(s.Value)...)
			}
		}
		if body = append(body, endOfField); len(body) > longestField {
			return nil, msg.New("marc.fieldTooLong", "tag", f.Tag, "bytes", strconv.Itoa(longestField))
		}
		directory, data = fmt.Appendf(directory, "%s%04d%05d", f.Tag, len(body), len(data)), append(data, body...)
	}
	base := leaderLength + len(directory) + 1
	length := base + len(data) + 1
	if length > longestRecord {
		return nil, msg.New("marc.recordTooLong", "bytes", strconv.Itoa(longestRecord))
	}
	return fmt.Appendf(nil, "%05d%sa22%05d%s4500%s%c%s%c", length, r.Leader[5:9], base, r.Leader[17:20], directory, endOfField, data, endOfRecord), msg.Text{}
}
