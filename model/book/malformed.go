package book

import (
	"bytes"

	"dtbmeta/internal/msg"
	"dtbmeta/model/internal/markup"
)

// malformation returns a way in which a file that has been parsed is not well-formed, and its offset.
func (p *parser) malformation() (msg.Text, int) {
	if fault := p.nesting.Fault; fault.Flaw != markup.Sound {
		return describeFault(fault), fault.Offset
	}
	if offset, found := p.bracketInValue(); found {
		return msg.New("malformed.bracket"), offset
	}
	if rest := bytes.TrimLeft(p.src[p.lastEnd:], " \t\r\n"); len(rest) > 0 {
		return msg.New("malformed.end"), len(p.src) - len(rest)
	}
	return msg.Text{}, 0
}

// bracketInValue scans again only if some < opens no token, which keeps the test out of the scanner's inner loop.
func (p *parser) bracketInValue() (offset int, found bool) {
	if bytes.Count(p.src, []byte{'<'}) == p.tokens {
		return 0, false
	}
	for s := markup.NewScanner(p.src, 0); s.Next(); {
		if s.Kind != markup.StartTag {
			continue
		}
		if i := bytes.IndexByte(p.src[s.Start+1:s.End], '<'); i >= 0 {
			return s.Start + 1 + i, true
		}
		p.skipScript(s)
	}
	return 0, false
}

// skipScript moves past a script or style sheet that starts at the scanner's tag.
func (p *parser) skipScript(s *markup.Scanner) {
	if s.Kind == markup.StartTag && !s.Empty && p.isHTML() && (s.Is("script") || s.Is("style")) {
		s.SkipRawText()
	}
}

func describeFault(f markup.Fault) msg.Text {
	switch f.Flaw {
	case markup.BadAttribute:
		return msg.New("malformed.attribute", "element", f.Element)
	case markup.StrayBracket:
		return msg.New("malformed.bracket")
	case markup.Unclosed:
		return msg.New("malformed.unclosed", "element", f.Element)
	case markup.Unopened:
		return msg.New("malformed.unopened", "element", f.Element)
	default:
		return msg.New("malformed.unfinished")
	}
}
