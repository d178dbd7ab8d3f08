package book

import "dtbmeta/model/internal/markup"

// setSpoken keeps the elements inside, since SMIL files point at them: the first run of text gets the words, and the rest go.
func (w *writer) setSpoken(s Spot, value string) {
	var runs []markup.Span
	holder := w.tagAt(s.whole.Start).Token // of the words, if there are none yet
	for scan := markup.NewScanner(w.src[:s.inner.End], s.inner.Start); scan.Next(); {
		switch {
		case scan.Kind == markup.CData, scan.Kind == markup.Text && (len(runs) > 0 || !markup.Blank(scan.Of(w.src))):
			runs = append(runs, scan.Span)
		case scan.Kind == markup.StartTag && (scan.Is("text") || !scan.Empty && (scan.Is("a") || scan.Is("span") || scan.Is("sent"))):
			holder = scan.Token
		}
	}
	for len(runs) > 0 && markup.Blank(runs[len(runs)-1].Of(w.src)) {
		runs = runs[:len(runs)-1]
	}
	if len(runs) == 0 {
		empty := Spot{whole: holder.Span, inner: markup.At(holder.End)}
		w.splices = append(w.splices, w.setText(empty, string(holder.Name.Of(w.src)), value))
		return
	}
	w.splice(runs[0], markup.EscapeText(value, w.lineEnd))
	for _, run := range runs[1:] {
		w.splice(run, "")
	}
}
