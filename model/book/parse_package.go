package book

import (
	"strings"

	"dtbmeta/model/internal/markup"
	"dtbmeta/model/internal/store"
)

// container is dc-metadata or x-metadata. Its start is empty if the package lacks it.
type container struct{ start, end markup.Span }

type manifestItem struct {
	link
	id, mediaType string
}

type itemref struct {
	id   string
	line int
}

type packageReader struct {
	uniqueID     string
	metadata     container
	dc, extra    container
	namespace    string // of Dublin Core
	dcDeclared   bool   // by an ancestor of the items
	epub, sealed bool
	manifest     []manifestItem
	spine        []itemref
	// ids holds the id of every element that is not an item.
	ids map[string]bool
}

func (p *parser) packageTag(name []byte) {
	o, s := &p.opf, p.scan
	if namespace := s.Value("xmlns:dc"); namespace != "" {
		o.namespace = namespace
	}
	if isDC(s.Name.Of(p.src)) {
		p.element(ElementSpot)
		return
	}
	o.dcDeclared = o.dcDeclared || s.Raw("xmlns:dc") != nil && o.dc.start.End == 0
	if o.ids == nil {
		o.ids = map[string]bool{}
	}
	id := s.Value("id")
	o.ids[id] = true
	switch string(name) {
	case "package":
		o.uniqueID = s.Value("unique-identifier")
		o.epub = strings.Contains(s.Value("xmlns"), "idpf.org/2007/opf")
	case "metadata":
		o.metadata.start = s.Span
	case "dc-metadata":
		o.dc.start = s.Span
	case "x-metadata":
		o.extra.start = s.Span
	case "item":
		item := manifestItem{link{href: s.Value("href"), line: p.lines.At(s.Start)}, id, strings.ToLower(s.Value("media-type"))}
		item.kind = item.fileKind()
		o.manifest = append(o.manifest, item)
	case "itemref":
		o.spine = append(o.spine, itemref{s.Value("idref"), p.lines.At(s.Start)})
	case "encrypteddata":
		o.sealed = true
	}
}

func (o *packageReader) endTag(s *markup.Scanner) {
	switch string(s.Key()) {
	case "metadata":
		o.metadata.end = s.Span
	case "dc-metadata":
		o.dc.end = s.Span
	case "x-metadata":
		o.extra.end = s.Span
	}
}

// fileKind goes by the name as well, since Z39.86-2002 lists all XML as text/xml.
func (m manifestItem) fileKind() FileKind {
	switch t := m.mediaType; {
	case strings.Contains(t, "smil") || store.HasExt(m.href, ".smil"):
		return SMILFile
	case strings.Contains(t, "dtbncx") || store.HasExt(m.href, ".ncx") || m.id == "ncx":
		return NavigationFile
	case strings.Contains(t, "dtbook") || t == "text/xml" && store.HasExt(m.href, ".xml") && !strings.HasPrefix(m.id, "res"):
		return TextFile
	case strings.HasPrefix(t, "audio/") || isAudio(m.href):
		return AudioFile
	case strings.HasPrefix(t, "image/") || store.HasExt(m.href, ".jpg", ".jpeg", ".png", ".svg", ".gif"):
		return ImageFile
	}
	return OtherFile
}
