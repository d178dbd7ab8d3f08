package uia

import (
	"cmp"
	"unicode/utf16"
	"unsafe"

	"golang.org/x/sys/windows"

	"dtbmeta/internal/speech"
)

func (e element) newRange(s span) *slot {
	o := e.adapter.newObject(e.ID, rangeFaces)
	o.span = s
	return &o.slots[0]
}

func (e element) whole() *slot { return e.newRange(span{0, e.Length()}) }

func textFace() *face {
	const single int32 = 1
	return newFace("3589c92c-63f3-4367-99bb-ada653b77cf2",
		get(func(e element) safeArray { // GetSelection, which is the caret if it is empty
			start, end := e.Selection()
			return objects(e.newRange(span{start, end}))
		}),
		get(func(e element) safeArray { return objects(e.whole()) }),   // GetVisibleRanges
		do1(func(element, uintptr) hresult { return invalidArgument }), // RangeFromChild
		get1(func(e element, at *[2]float64) *slot { // RangeFromPoint
			offset := e.OffsetAt(e.adapter.inWindow(at[0], at[1]))
			return e.newRange(span{offset, offset})
		}),
		get(element.whole), // DocumentRange
		always(single),     // SupportedTextSelection
	).asPattern(textPattern, func(n *speech.Node) bool { return n.Role == speech.Entry })
}

// spanOf returns the span of a range within this element's text.
func (e element) spanOf(o *object) span {
	o.moving.Lock()
	defer o.moving.Unlock()
	return o.span.within(e.Node)
}

func (e element) current() span { return e.spanOf(e.object) }

// other returns the span of a range that a client gave, if it is one of the same text.
func (e element) other(given *slot) (s span, same bool) {
	if given == nil || given.table != &e.faces[0].table[0] || given.owner.id != e.id {
		return span{}, false
	}
	return e.spanOf(given.owner), true
}

func (e element) become(s span) {
	e.moving.Lock()
	defer e.moving.Unlock()
	e.span = s
}

func (e element) moved(s span, count int) int32 {
	e.become(s)
	return int32(count)
}

func rangeFace() *face {
	refuse := do(func(element) hresult { return invalidOperation })
	return newFace("5347ad7b-c355-46f8-aff5-909033582f63",
		get(func(e element) *slot { return e.newRange(e.current()) }), // Clone
		get1(func(e element, given *slot) boolean { // Compare
			other, same := e.other(given)
			return booleanOf(same && other == e.current())
		}),
		get3(func(e element, mine endpoint, given *slot, theirs endpoint) int32 { // CompareEndpoints
			other, _ := e.other(given)
			return int32(cmp.Compare(e.current().at(mine), other.at(theirs)))
		}),
		do1(func(e element, unit textUnit) hresult { // ExpandToEnclosingUnit
			e.become(e.current().expand(e.Node, unit))
			return success
		}),
		get3(func(element, int32, *variant, boolean) *slot { return nil }), // FindAttribute
		get3(func(e element, text *uint16, backward, anyCase boolean) *slot { // FindText
			if found, ok := e.current().find(e.Node, windows.UTF16PtrToString(text), backward != 0, anyCase != 0); ok {
				return e.newRange(found)
			}
			return nil
		}),
		get1(element.attribute),    // GetAttributeValue
		get(element.boundsOfRange), // GetBoundingRectangles
		get(func(e element) *slot { return e.adapter.providerOf(e.Node) }), // GetEnclosingElement
		get1(func(e element, most int32) bstr { // GetText
			s := e.current()
			units := unitsOf(e.Slice(s.start, s.end))
			if most >= 0 {
				units = units[:min(len(units), int(most))]
			}
			return newBSTR(string(utf16.Decode(units)))
		}),
		get2(func(e element, unit textUnit, count int32) int32 { // Move
			return e.moved(e.current().move(e.Node, unit, int(count)))
		}),
		get3(func(e element, which endpoint, unit textUnit, count int32) int32 { // MoveEndpointByUnit
			return e.moved(e.current().moveEndpoint(e.Node, which, unit, int(count)))
		}),
		do3(func(e element, mine endpoint, given *slot, theirs endpoint) hresult { // MoveEndpointByRange
			other, same := e.other(given)
			if !same {
				return invalidArgument
			}
			e.become(e.current().with(mine, other.at(theirs)))
			return success
		}),
		do(func(e element) hresult { // Select
			s := e.current()
			return e.perform(speech.Action{Kind: speech.SetCaret, Anchor: s.start, Caret: s.end})
		}),
		refuse,                // AddToSelection
		refuse,                // RemoveFromSelection
		acting(speech.Reveal), // ScrollIntoView
		get(func(element) safeArray { return objects() }), // GetChildren
	)
}

func (e element) attribute(id int32) variant {
	const readOnly = 40015
	if id == readOnly {
		return truth(e.Is(speech.ReadOnly))
	}
	unsupported := variant{kind: unknownType}
	_, _, _ = notSupported.Call(uintptr(unsafe.Pointer(&unsupported.value)))
	return unsupported
}

func (e element) boundsOfRange() safeArray {
	var all []float64
	if s := e.current(); !e.Is(speech.Offscreen) {
		for _, box := range e.TextBounds(s.start, s.end) {
			r := e.adapter.onScreen(box)
			all = append(all, r.left, r.top, r.width, r.height)
		}
	}
	return numbers(doubleType, all)
}
