package check

import (
	"path"
	"slices"
	"strings"

	"dtbmeta/internal/msg"
	"dtbmeta/model/book"
	"dtbmeta/model/catalog"
	"dtbmeta/model/internal/family"
	"dtbmeta/model/internal/structure"
)

// The rules here compare the lists of a book's files: manifest, spine, master.smil and NCC.

func shortList(names []string) string {
	shown := make([]string, min(len(names), 4))
	for i := range shown {
		shown[i] = brief(names[i])
	}
	return msg.List(append(shown, names[len(shown):]...), 3)
}

func filesOf(uses []structure.Use) []string {
	names := make([]string, len(uses))
	for i, u := range uses {
		names[i] = u.File
	}
	return names
}

func checkUnplayed(r *run) {
	unplayed, main := r.structure().Unplayed, r.Book.ShortName(r.Book.Main)
	named := slices.DeleteFunc(slices.Clone(unplayed), func(u structure.Use) bool { return u.By.File == "" })
	found := slices.DeleteFunc(slices.Clone(unplayed), func(u structure.Use) bool { return u.By.File != "" })
	if names := filesOf(named); len(names) > 0 {
		text := msg.Count("check.unplayed", len(names), "names", shortList(names), "list", main, "file", named[0].By.File)
		if named[0].By.File == main {
			text = msg.Count("check.notInSpine", len(names), "names", shortList(names))
		}
		r.add(Finding{Text: text, File: named[0].By.File, Line: named[0].By.Line, Files: names})
	}
	if names := filesOf(found); len(names) > 0 {
		r.add(Finding{Severity: Warning, Text: msg.Count("check.unplayedBeside", len(names), "names", shortList(names), "list", main), Files: names})
	}
}

func checkManifest(r *run) {
	c := r.view.Contents
	if c == nil || !family.Of(r.Book.Standard).Manifest {
		return
	}
	if names := filesOf(r.structure().Unlisted); len(names) > 0 {
		r.add(Finding{Text: msg.Count("check.unlisted", len(names), "names", shortList(names)), Files: names})
	}
	lost := func(l book.Link) bool { return l.Kind == book.NavigationFile }
	if r.structure().Navigation == "" && r.Book.Standard != catalog.NIMAS && len(c.Unreadable) == 0 && !slices.ContainsFunc(slices.Concat(c.Missing, c.Outside), lost) {
		r.add(Finding{Text: msg.New("check.noNCX")})
	}
}

func checkSpine(r *run) {
	c, main := r.view.Contents, r.Book.ShortName(r.Book.Main)
	if c == nil {
		return
	}
	if family.Of(r.Book.Standard).Manifest && r.Book.Standard != catalog.NIMAS && r.structure().SpineLength == 0 {
		r.add(Finding{Text: msg.New("check.spineEmpty"), doubts: times})
	}
	for kind, id := range [...]string{structure.NoSuchItem: "check.spineNoItem", structure.NotSMIL: "check.spineNotSMIL", structure.Twice: "check.spineTwice"} {
		var refs []string
		var doubts measures
		line := 0
		for _, fault := range slices.Backward(r.structure().Spine) {
			if int(fault.Kind) == kind {
				refs, line = append(refs, fault.IDRef), fault.Line
				if !fault.Timeless {
					doubts = times
				}
			}
		}
		if slices.Reverse(refs); len(refs) > 0 {
			r.add(Finding{Text: msg.Count(id, len(refs), "names", shortList(refs)), File: main, Line: line, doubts: doubts})
		}
	}
}

// mediaTypes holds the media type that Z39.86 gives to each extension, and after it those that players also know.
var mediaTypes = map[string][]string{
	".smil": {"application/smil", "application/smil+xml"},
	".mp3":  {"audio/mpeg", "audio/mp3", "audio/x-mpeg", "audio/mpeg3"},
	".wav":  {"audio/x-wav", "audio/wav", "audio/wave"},
	".mp4":  {"audio/mpeg4-generic", "audio/mp4"},
	".3gp":  {"audio/3gpp"},
	".jpg":  {"image/jpeg", "image/jpg"},
	".jpeg": {"image/jpeg", "image/jpg"},
	".png":  {"image/png"},
	".svg":  {"image/svg+xml"},
}

// xmlTypes holds the media types that the 2005 edition brought. That of 2002 has text/xml for them all.
var xmlTypes = map[string]string{".ncx": "application/x-dtbncx+xml", ".res": "application/x-dtbresource+xml", ".xml": "application/x-dtbook+xml"}

func mediaTypesOf(item structure.Item, standard catalog.Standard) []string {
	ext := strings.ToLower(path.Ext(item.Href))
	own, isXML := xmlTypes[ext]
	switch {
	case !isXML || ext == ".xml" && !item.DTBook:
		return mediaTypes[ext]
	case standard == catalog.Z2002:
		return []string{"text/xml", own, "application/xml"}
	}
	return []string{own, "text/xml", "application/xml"}
}

func checkMediaTypes(r *run) {
	var wrong, unusual Finding
	for _, item := range r.structure().Manifest {
		right := mediaTypesOf(item, r.Book.Standard)
		if len(right) == 0 || item.MediaType == right[0] {
			continue
		}
		f := &wrong
		if slices.Contains(right, item.MediaType) {
			f = &unusual
		}
		if f.Files = append(f.Files, item.Href); len(f.Files) == 1 {
			f.Line, f.Name, f.stated = item.Line, right[0], item.MediaType
		}
	}
	wrong.doubts, unusual.Severity = media, Warning
	for _, f := range []Finding{wrong, unusual} {
		if len(f.Files) > 0 {
			text := msg.Count("check.mediaType", len(f.Files), "file", brief(f.Files[0]), "stated", brief(f.stated), "right", f.Name)
			r.add(Finding{Severity: f.Severity, Text: text, Line: f.Line, Files: f.Files, doubts: f.doubts})
		}
	}
}

// playingOrder names the SMIL files as the NCC or the spine plays them.
func (r *run) playingOrder() []string {
	c := r.view.Contents
	names := make([]string, c.Playing)
	for i, d := range c.Documents[:c.Playing] {
		names[i] = r.Book.ShortName(d)
	}
	return names
}

// checkMaster leaves the files that master.smil alone lists to checkUnplayed.
func checkMaster(r *run) {
	s := r.structure()
	if s.Master == "" || r.Book.Volume.InSet() {
		return
	}
	played := r.playingOrder()
	rank := make(map[string]int, len(s.MasterOrder))
	for i, name := range s.MasterOrder {
		rank[name] = i + 1
	}
	var lacking []string
	var order msg.Text
	previous := ""
	for _, name := range played {
		if rank[name] == 0 {
			lacking = append(lacking, name)
			continue
		}
		if rank[name] < rank[previous] && order.IsZero() {
			order = msg.New("check.masterOrder", "file", s.Master, "first", brief(name), "second", brief(previous))
		}
		previous = name
	}
	if len(lacking) > 0 {
		r.add(Finding{Text: msg.Count("check.masterLacks", len(lacking), "file", s.Master, "names", shortList(lacking)), File: s.Master, Files: lacking, doubts: times})
	}
	if !order.IsZero() {
		r.add(Finding{Text: order, File: s.Master, doubts: times})
	}
	if names := filesOf(s.Stubs); len(names) > 0 {
		text := msg.Count("check.stub", len(names), "file", s.Master, "names", shortList(names), "list", s.Navigation)
		r.add(Finding{Severity: Hint, Text: text, File: s.Master, Line: s.Stubs[0].By.Line, Files: names})
	}
}

func checkEmptyAudio(r *run) {
	if names := r.structure().EmptyAudio; len(names) > 0 {
		r.add(Finding{Text: msg.Count("check.audioEmpty", len(names), "names", shortList(names)), File: names[0], Files: names})
	}
}
