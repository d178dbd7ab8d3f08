package book

import (
	"maps"
	"slices"
	"strings"
	"unicode"

	"dtbmeta/model/catalog"
)

// shelved is a volume, with what tells which set it belongs to.
type shelved struct {
	Sibling
	of       int
	standard catalog.Standard

	uid, title, creator, narrator, publisher, language, time string
	// pattern is the volume's path without its numbers.
	pattern string
}

func shelve(b *Book) shelved {
	state := NewState(b, catalog.StandardProfile())
	uid, _ := state.UID()
	return shelved{
		Sibling: Sibling{Location: b.Location, Number: b.Volume.Number, Items: b.Items},
		of:      b.Volume.Of, standard: b.Standard, uid: catalog.OneLine(uid.Value),
		title: state.Value(catalog.Title), creator: state.Value(catalog.Creator), narrator: state.Value(catalog.Narrator),
		publisher: state.Value(catalog.Publisher), language: state.Value(catalog.Language), time: state.Value(catalog.TotalTime),
		pattern: strings.Join(strings.FieldsFunc(strings.ToLower(b.Location.Path()), unicode.IsDigit), ""),
	}
}

// kinship is 0 for volumes of different sets, and otherwise greater the surer it is
// that they go together. Where a set is there twice, the names tell which copy is which.
func (v shelved) kinship(other shelved) int {
	shared := func(a, b string) bool { return a == b && a != "" }
	// An identifier alone may be a tool's default, and a title alone that of another recording.
	byUID := shared(v.uid, other.uid) && (shared(v.title, other.title) || shared(v.creator, other.creator) || shared(v.time, other.time))
	byRecording := shared(v.title, other.title) && (v.narrator != "" || shared(v.time, other.time)) &&
		v.narrator == other.narrator && v.creator == other.creator && v.publisher == other.publisher && v.language == other.language
	if v.of != other.of || v.standard != other.standard || !byUID && !byRecording {
		return 0
	}
	score := 1
	for _, sign := range []bool{byUID, byRecording, v.Location.Root == other.Location.Root, v.pattern == other.pattern, v.Location.Zip == other.Location.Zip} {
		if score *= 2; sign {
			score++
		}
	}
	return score
}

// setAmong picks one volume for each other number. It picks none rather than guess, since the set may be edited as a whole.
func (v shelved) setAmong(volumes []shelved) []Sibling {
	// A rival has this volume's number, and may have the better claim to a candidate.
	var rivals []shelved
	candidates := map[int][]shelved{}
	best := map[int]int{}
	for _, other := range volumes {
		switch score := v.kinship(other); {
		case score == 0:
		case other.Number == v.Number:
			rivals = append(rivals, other)
		case score > best[other.Number]:
			best[other.Number], candidates[other.Number] = score, []shelved{other}
		case score == best[other.Number]:
			candidates[other.Number] = append(candidates[other.Number], other)
		}
	}
	var set []Sibling
	for _, number := range slices.Sorted(maps.Keys(candidates)) {
		chosen := candidates[number][0]
		if len(candidates[number]) == 1 && !slices.ContainsFunc(rivals, func(rival shelved) bool { return rival.kinship(chosen) > best[number] }) {
			set = append(set, chosen.Sibling)
		}
	}
	return set
}
