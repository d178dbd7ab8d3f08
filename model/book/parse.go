package book

import (
	"bytes"
	"hash/crc32"
	"slices"
	"strings"
	"sync"

	"dtbmeta/internal/msg"
	"dtbmeta/model/internal/charset"
	"dtbmeta/model/internal/markup"
)

// maxSpots is far above the items of any real file.
const maxSpots = 20_000

// parser reads one markup file in a single pass. What it finds beyond the Document is in its other fields.
type parser struct {
	doc     *Document
	src     []byte
	scan    *markup.Scanner
	nesting markup.Nesting
	lines   markup.Lines
	// spare is the memory in which the spots are gathered.
	spare []Spot

	root        string
	rootTag     markup.Span
	declaration markup.Span
	doctype     []byte
	inBody      bool
	heard       bool // the spoken title has been seen
	// tokens counts all but plain text, and lastEnd is where the last of them ends.
	tokens, lastEnd int

	links linkList
	// entries are those of an NCC or NCX.
	entries []parsedEntry
	smil    smilReader
	text    textReader
	ncc     nccReader
	ncx     ncxReader
	opf     packageReader
}

var castagnoli = crc32.MakeTable(crc32.Castagnoli)

// checksum lets a save notice that a file has changed, without keeping its bytes.
func checksum(raw []byte) uint64 {
	return uint64(len(raw))<<32 | uint64(crc32.Checksum(raw, castagnoli))
}

// parse reads a file, which errors call shown. A role of OtherXML is settled by the root element. Nothing in the Document refers to the text.
func parse(name, shown string, role Role, text charset.Text) (*parser, error) {
	p := parsers.Get().(*parser)
	p.doc = &Document{Name: name, Role: role, Timed: true, Spots: p.spare, sum: checksum(text.Raw)}
	p.doc.noteEncoding(text)
	p.src, p.lines = text.UTF8, markup.NewLines(text.UTF8)
	p.scan.Reset(text.UTF8)
	for s := p.scan; s.Next(); {
		if s.Kind == markup.Text && s.Flaw == markup.Sound {
			continue
		}
		p.tokens, p.lastEnd = p.tokens+1, s.End
		depth := p.nesting.Depth()
		p.nesting.Track(s)
		switch {
		case s.Kind == markup.StartTag:
			p.startTag(depth)
		case s.Kind == markup.EndTag:
			p.endTag()
		case p.root == "":
			p.prolog()
		}
		if p.nesting.TooDeep {
			return nil, msg.Err("book.tooDeep", "path", shown)
		}
		if len(p.doc.Spots) > maxSpots {
			return nil, msg.Err("book.tooManyItems", "path", shown)
		}
	}
	p.finish()
	return p, nil
}

// parsers spares a library, which is mostly small files, from making a parser's buffers for each.
var parsers = sync.Pool{New: func() any { return &parser{scan: new(markup.Scanner), spare: make([]Spot, 0, 32)} }}

// release gives up a parser of which only the Document is still wanted. It need not be called.
func (p *parser) release() {
	p.spare, p.doc.Spots = p.doc.Spots[:0], slices.Clone(p.doc.Spots)
	p.scan.Reset(nil)
	p.nesting.Reset()
	*p = parser{
		scan: p.scan, nesting: p.nesting, spare: p.spare,
		links: p.links.emptied(), entries: p.entries[:0], smil: smilReader{plays: p.smil.plays[:0]}, text: textReader{headings: p.text.headings[:0]},
	}
	parsers.Put(p)
}

// kept returns a copy for a Book to keep, and releases the parser, whose buffers may have grown far beyond this file's needs.
func (p *parser) kept() *parser {
	k := &parser{doc: p.doc, src: p.src, doctype: p.doctype, entries: slices.Clone(p.entries), ncc: p.ncc, opf: p.opf}
	k.links = linkList{links: slices.Clone(p.links.links), pointers: slices.Clone(p.links.pointers), anchors: slices.Clone(p.links.anchors)}
	p.release()
	return k
}

func (p *parser) prolog() {
	token := p.scan.Of(p.src)
	switch {
	case p.scan.Kind == markup.Doctype:
		p.doctype = token
	case p.scan.Kind == markup.Instruction && len(token) > 5 && string(token[:5]) == "<?xml" && token[5] <= ' ':
		p.declaration = p.scan.Span
	}
}

func (p *parser) rootElement() {
	s := p.scan
	p.root, p.rootTag = strings.ToLower(string(s.Local())), s.Span
	if p.doc.Language = s.Value("xml:lang"); p.doc.Language == "" {
		p.doc.Language = s.Value("lang")
	}
	if p.doc.Role == OtherXML {
		if role, ok := rolesByRoot[p.root]; ok {
			p.doc.Role = role
		}
	}
	p.doc.XML = !p.isHTML() || p.declaration.End > 0 || s.Raw("xmlns") != nil || bytes.Contains(p.doctype, []byte("XHTML"))
	if p.doc.XML {
		label, _ := charset.LabelAfter(p.src, p.declaration, "encoding")
		p.add(Spot{Kind: XMLLabel, Value: string(label.Of(p.src)), whole: p.declaration, inner: label})
	}
}

var rolesByRoot = map[string]Role{
	"html": Content, "package": Package, "smil": SMIL, "ncx": NCX, "dtbook": DTBook, "distinfo": DistInfo,
}

func (p *parser) isHTML() bool { return p.doc.Role == NCC || p.doc.Role == Content }

// startTag is given the number of elements that were open before the tag.
func (p *parser) startTag(depth int) {
	if p.root == "" {
		p.rootElement()
	}
	name := p.scan.Key()
	if len(p.scan.Attrs) > 0 && string(name) != "meta" {
		p.anchor(name)
	}
	switch string(name) {
	case "meta":
		p.meta()
		return
	case "title":
		if !p.inBody && p.doc.Role != Package {
			p.element(TitleSpot)
			return
		}
	case "body", "book":
		p.inBody = true
	case "script", "style":
		p.skipScript(p.scan)
	}
	switch p.doc.Role {
	case SMIL, MasterSMIL:
		p.smilTag(name)
	case Content, DTBook:
		p.textTag(name)
	case NCC:
		p.nccTag(name, depth)
	case NCX, DistInfo:
		p.ncxTag(name)
	case Package:
		p.packageTag(name)
	case OtherXML:
		if p.root == "resources" {
			p.labelTag(name)
		}
	}
}

func (p *parser) endTag() {
	switch p.doc.Role {
	case NCX:
		p.ncx.endTag(p.scan)
	case Package:
		p.opf.endTag(p.scan)
	case NCC:
		p.ncc.ended = p.ncc.ended || p.scan.Is("body")
	case Content, DTBook:
		p.textEndTag()
	default:
	}
	if p.nesting.Depth() == 0 && p.scan.Is(p.root) {
		p.doc.Whole = true
	}
}

func (p *parser) add(s Spot) {
	s.Line = p.lines.At(s.whole.Start)
	p.doc.Spots = append(p.doc.Spots, s)
}

func (p *parser) finish() {
	d := p.doc
	p.nesting.Finish(p.src)
	d.Timed = d.Timed && d.Whole
	d.Whole = d.Whole || p.ncc.ended
	if text, offset := p.malformation(); !text.IsZero() {
		d.Malformed, d.MalformedLine = text, p.lines.At(offset)
	}
	if stray, removable := p.strayStart(); removable {
		d.StrayStart = true
	} else if stray.End > 0 {
		d.Malformed, d.MalformedLine = msg.New("malformed.start"), 1
	}
	if splices := p.ampersandSplices(1); len(splices) > 0 {
		d.AmpersandLine = p.lines.At(splices[0].Start)
	}
}
