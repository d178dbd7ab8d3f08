package check

import (
	"slices"
	"strconv"

	"dtbmeta/internal/msg"
	"dtbmeta/model/book"
	"dtbmeta/model/catalog"
	"dtbmeta/model/internal/family"
	"dtbmeta/model/internal/private"
)

// measurement is what a technical field should say.
type measurement struct {
	// values holds the right value, or several where the files cannot tell them apart.
	values []string
	// sure is set when all that the value is measured from is there.
	sure bool
	rule Rule
	// judge returns the severity of a valid stated value, which is 0 if it is right.
	judge func(stated string) (Severity, msg.Text)
}

// Measured returns what a field was measured to be, if it can be measured.
func Measured(s *book.State, v *book.View, f *catalog.Field) (string, bool) {
	if f.Section != catalog.Technical {
		return "", false
	}
	m, ok := (&run{State: s, view: v}).measure(f)
	return msg.List(m.values, len(m.values)), ok
}

func (r *run) measure(f *catalog.Field) (m measurement, ok bool) {
	c := r.view.Contents
	switch {
	case f.Section != catalog.Technical || f.Added || r.Book.Standard == catalog.NIMAS:
		return measurement{}, false
	case f.Key == catalog.Charset:
		label, _ := book.EncodingNamed(r.view.Documents[0].Encoding)
		return measurement{values: []string{label}, sure: private.Of(r.view.Documents[0]).Doubt == nil}, true
	case c == nil:
		m, ok = r.measureCount(f.Key)
	case f.Key == catalog.TotalTime:
		m, ok = r.measureTime(c)
	case f.Key == catalog.Files || f.Key == catalog.KByteSize:
		m, ok = r.measureSize(f.Key, c.Size)
	case f.Key == catalog.MultimediaType:
		m, ok = r.measureType(c)
	case f.Key == catalog.MultimediaContent:
		m, ok = measureContent(c.Media)
	case f.Key == catalog.AudioFormat:
		formats := c.Media.AudioFormats
		m, ok = measurement{values: formats, sure: true}, len(formats) > 0 && !slices.Contains(formats, "")
	default:
		m, ok = r.measureCount(f.Key)
	}
	m.sure = m.sure && !r.inSet() && !r.volumeUnclear()
	return m, ok
}

// inSet goes by the volume item as it is edited, and by the links of the NCC.
func (r *run) inSet() bool {
	if !family.Of(r.Book.Standard).NCC {
		return r.Book.Volume.InSet()
	}
	_, of, _ := catalog.ParseVolume(r.Value(catalog.SetInfo))
	return of > 1 || r.Book.Volume.Linked
}

// volumeUnclear reports whether the volume item says something unreadable, such as "disc 2", so that the book may be part of a set.
func (r *run) volumeUnclear() bool {
	stated := r.Value(catalog.SetInfo)
	_, _, ok := catalog.ParseVolume(stated)
	return !ok && stated != ""
}

func checkMeasured(r *run) {
	for _, f := range r.Schema.Fields {
		if f.Section != catalog.Technical {
			continue
		}
		item, stated := r.first(f.Key)
		if !stated || f.Judge(item.Value, "") != nil {
			continue
		}
		m, ok := r.measure(f)
		if !ok || m.judge == nil {
			continue
		}
		if severity, text := m.judge(item.Value); severity != 0 {
			if r.inSet() {
				severity = Warning
			}
			finding := r.at(item, m.rule, text, useValues(item.ID, m.values, m.sure)...).as(severity)
			finding.Unfinished = true
			r.add(finding.resting(r.restsOn(f.Key, item.Value), item.Value))
		}
	}
}

func (r *run) measureCount(key catalog.Key) (measurement, bool) {
	count, ok := r.Book.Navigation.Count(key)
	right := strconv.Itoa(count)
	return measurement{[]string{right}, true, "count-wrong", func(stated string) (Severity, msg.Text) {
		if n, _ := strconv.Atoi(stated); n == count {
			return 0, msg.Text{}
		}
		return Error, msg.New("check.count", "stated", stated, "measured", right)
	}}, ok && r.Book.Main.Whole && r.Book.Navigation.Points > 0
}

// measureSize accepts anything from the files that the book refers to up to all
// that are in its folder, since tools differ on what they count.
func (r *run) measureSize(key catalog.Key, size *book.Size) (measurement, bool) {
	if size == nil || r.inSet() {
		return measurement{}, false
	}
	own, all := int64(size.Files), int64(size.AllFiles)
	least, most := own, all
	if slices.ContainsFunc(r.view.Documents, func(d *book.Document) bool { return d.Role == book.MasterSMIL }) {
		least--
	}
	if key == catalog.KByteSize {
		// A kilobyte may be 1,000 bytes or 1,024, each file may be rounded, and an edit changes a few bytes.
		slack := size.AllBytes/1024/50 + int64(size.AllFiles) + 4
		own, all = (size.Bytes+512)/1024, (size.AllBytes+512)/1024
		least, most = own-slack, size.AllBytes/1000+slack
	}
	values := slices.Compact([]string{strconv.FormatInt(own, 10), strconv.FormatInt(all, 10)})
	// No file links to master.smil, so the count is all that would tell of its loss.
	sure := r.structure().Master != "" || r.Value(catalog.Files) != strconv.Itoa(size.AllFiles+1)
	return measurement{values, sure, "size-wrong", func(stated string) (Severity, msg.Text) {
		if n, _ := strconv.ParseInt(stated, 10, 64); n >= least && n <= most {
			return 0, msg.Text{}
		}
		return Warning, msg.New("check.size", "stated", stated, "measured", values[0])
	}}, true
}

func checkNCX(r *run) {
	i := slices.IndexFunc(r.view.Documents, func(d *book.Document) bool { return d.Role == book.NCX })
	if i < 0 || !r.view.Documents[i].Whole || r.Book.Standard == catalog.NIMAS {
		return
	}
	ncx, n := r.view.Documents[i], r.view.Contents.Navigation
	if n.Depth > 0 {
		r.ncxCount(ncx, "dtb:depth", n.Depth)
	}
	if r.Book.Standard == catalog.Z2002 {
		return // its pages are in a free-form list, and cannot be counted
	}
	r.ncxCount(ncx, "dtb:totalPageCount", n.PageFront+n.PageNormal+n.PageSpecial)
	if !n.Unnumbered {
		r.ncxCount(ncx, "dtb:maxPageNumber", n.MaxPage)
	}
}

func (r *run) ncxCount(ncx *book.Document, name string, count int) {
	right := strconv.Itoa(count)
	mend := book.Repair{Kind: book.AddMeta, File: ncx.Name, Name: name, Value: right}
	finding := Finding{Rule: "ncx-count-wrong", Name: name, File: r.Book.ShortName(ncx), rests: counts}
	finding.Text = msg.New("check.copyMissing", "name", name, "files", finding.File)
	if i := ncx.Meta(name); i >= 0 {
		stated := catalog.OneLine(ncx.Spots[i].Value)
		if n, err := strconv.Atoi(stated); err == nil && n == count {
			return
		}
		finding.stated = stated
		mend.Kind, mend.Spot, finding.Line = book.SetSpot, i, ncx.Spots[i].Line
		finding.Text = msg.New("check.ncxCount", "name", name, "stated", brief(stated), "measured", right)
	}
	finding.Fixes = []Fix{repair(msg.New("fix.use", "value", right), !r.Book.Volume.InSet(), []book.Repair{mend})}
	r.add(finding)
}
