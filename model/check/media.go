package check

import (
	"slices"
	"strings"

	"dtbmeta/internal/msg"
	"dtbmeta/model/book"
	"dtbmeta/model/catalog"
	"dtbmeta/model/internal/family"
)

// measureType cannot tell full text from partial text, nor running text from a document that repeats the headings.
func (r *run) measureType(c *book.Contents) (measurement, bool) {
	family := family.Of(r.Book.Standard)
	navigation, points := family.Navigation, r.Book.Navigation.Points+c.Navigation.Points // a book has only one of the two
	media := c.Media
	m := measurement{sure: true, rule: "multimedia-type-wrong"}
	switch {
	case !media.Audio:
		m.values = []string{"text" + navigation}
	case media.Text:
		m.values = []string{"audioFullText", "audioPartText", "audio" + navigation}
	case points > 1:
		m.values = []string{"audio" + navigation}
	default:
		m.values = []string{"audio" + navigation, "audioOnly"}
	}
	m.judge = func(stated string) (Severity, msg.Text) {
		silent := stated == "text"+navigation
		switch {
		case silent && media.Audio:
			return Error, msg.New("check.typeHasAudio", "stated", stated)
		case !silent && !media.Audio:
			return Error, msg.New("check.typeNoAudio", "stated", stated)
		case !media.Text && strings.Contains(strings.ToLower(stated), "text"):
			return Error, msg.New("check.typeNoText", "stated", stated)
		case stated == "audioOnly" && family.Manifest && media.Text:
			return Error, msg.New("check.typeHasMore", "stated", stated)
		case stated == "audioOnly" && points > 1:
			return Warning, msg.New("check.typeHasMore", "stated", stated)
		}
		return 0, msg.Text{}
	}
	return m, (family.Manifest || c.Complete) && (media.Audio || media.Text) && !r.inSet()
}

func measureContent(media book.Media) (measurement, bool) {
	var kinds []string
	for i, has := range []bool{media.Audio, media.Text, media.Images} {
		if has {
			kinds = append(kinds, []string{"audio", "text", "image"}[i])
		}
	}
	right := strings.Join(kinds, ",")
	return measurement{[]string{right}, true, "multimedia-content-wrong", func(stated string) (Severity, msg.Text) {
		text, words := msg.New("check.content", "stated", stated, "measured", right), strings.Split(stated, ",")
		switch {
		case slices.ContainsFunc(words, func(word string) bool { return !slices.Contains(kinds, word) }):
			return Error, text
		case len(words) < len(kinds):
			return Warning, text
		}
		return 0, msg.Text{}
	}}, len(kinds) > 0
}

func checkAudioFormat(r *run) {
	f := r.Schema.Field(catalog.AudioFormat)
	items := r.filled(f)
	if len(items) == 0 {
		return
	}
	m, ok := r.measure(f)
	for _, item := range items {
		stated := catalog.OneLine(item.Value)
		if ok && f.Judge(stated, "") == nil && !slices.Contains(m.values, strings.ToUpper(stated)) {
			text := msg.New("check.audioFormat", "stated", stated, "measured", msg.List(m.values, len(m.values)))
			fixes := useValues(item.ID, m.values, m.sure)
			if len(items) > 1 {
				fixes = []Fix{removeItem(item.ID)}
			}
			r.add(r.at(item, "audio-format-wrong", text, fixes...).resting(media, stated))
		}
	}
}
