package check

import (
	"dtbmeta/internal/msg"
	"dtbmeta/model/book"
	"dtbmeta/model/catalog"
)

func useValue(id book.ItemID, value string, safe bool) Fix {
	return Fix{msg.New("fix.use", "value", brief(value)), safe, func(s *book.State) { s.Set(id, value) }}
}

func useValues(id book.ItemID, values []string, safe bool) []Fix {
	fixes := make([]Fix, len(values))
	for i, value := range values {
		fixes[i] = useValue(id, value, safe && len(values) == 1)
	}
	return fixes
}

// fill gives values to a field that has none, in its blank item if there is one.
func fill(f *catalog.Field, safe bool, values ...string) Fix {
	return Fix{msg.New("fix.use", "value", brief(msg.List(values, len(values)))), safe, func(s *book.State) {
		blank := s.Of(f)
		for i, value := range values {
			if i < len(blank) && blank[i].Blank() {
				s.Set(blank[i].ID, value)
			} else {
				s.Add(f.Name, value)
			}
		}
	}}
}

// removeItem is never safe: nothing is deleted without the user's say.
func removeItem(id book.ItemID) Fix {
	return Fix{msg.New("fix.remove"), false, func(s *book.State) { s.Remove(id) }}
}

func rename(id book.ItemID, name string, safe bool) Fix {
	return Fix{msg.New("fix.rename", "name", name), safe, func(s *book.State) { s.Rename(id, name) }}
}

func repair(label msg.Text, safe bool, repairs []book.Repair) Fix {
	return Fix{label, safe, func(s *book.State) { s.Repair(repairs...) }}
}

// inEach returns one repair for each file of a spread.
func inEach(s spread, model book.Repair) []book.Repair {
	repairs := make([]book.Repair, len(s.documents))
	for i, d := range s.documents {
		repairs[i] = model
		repairs[i].File = d.Name
	}
	return repairs
}
