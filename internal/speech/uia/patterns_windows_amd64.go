package uia

import (
	"unicode/utf8"

	"golang.org/x/sys/windows"

	"dtbmeta/internal/speech"
)

const (
	invokePattern         = 10000
	selectionPattern      = 10001
	valuePattern          = 10002
	rangeValuePattern     = 10003
	expandCollapsePattern = 10005
	gridPattern           = 10006
	gridItemPattern       = 10007
	selectionItemPattern  = 10010
	tablePattern          = 10012
	tableItemPattern      = 10013
	textPattern           = 10014
	togglePattern         = 10015
	scrollItemPattern     = 10017
)

func patternFaces() []*face {
	return append(tableFaces(),
		invokeFace(), toggleFace(), expandCollapseFace(), valueFace(), rangeValueFace(),
		selectionFace(), selectionItemFace(), scrollItemFace(), textFace())
}

func acting(kind speech.ActionKind) uintptr {
	return do(func(e element) hresult { return e.act(kind) })
}

func stateOf(state speech.State) uintptr {
	return get(func(e element) boolean { return booleanOf(e.Is(state)) })
}

func toggles(n *speech.Node) bool { return n.Is(speech.Checkable) && n.Role != speech.RadioButton }

func expands(n *speech.Node) bool { return n.Is(speech.Expandable) || n.Role == speech.Choice }

func selectable(n *speech.Node) bool {
	return n.Role.Selectable() && !isHeaderRow(n) || n.Role == speech.RadioButton
}

func invokeFace() *face {
	return newFace("54fcb24b-e18e-47a2-b4d3-eccbe77599a2",
		acting(speech.Click), // Invoke
	).asPattern(invokePattern, func(n *speech.Node) bool {
		return n.Role.Clickable() && n.Role != speech.CheckBox && n.Role != speech.RadioButton && !expands(n) && !isHeaderRow(n)
	})
}

func toggleFace() *face {
	return newFace("56d00bd0-c4f4-433c-a836-1a52a57e0892",
		do(func(e element) hresult { // Toggle
			if e.Role == speech.Row {
				return e.act(speech.Tick)
			}
			return e.act(speech.Click)
		}),
		stateOf(speech.Checked), // ToggleState
	).asPattern(togglePattern, toggles)
}

func expandCollapseFace() *face {
	becoming := func(expanded bool) uintptr {
		return do(func(e element) hresult {
			if e.Is(speech.Expanded) == expanded {
				return success
			}
			return e.act(speech.Click)
		})
	}
	return newFace("d847d3a5-cab0-4a98-8c32-ecb45c59ad24",
		becoming(true),           // Expand
		becoming(false),          // Collapse
		stateOf(speech.Expanded), // ExpandCollapseState
	).asPattern(expandCollapsePattern, expands)
}

func valueFace() *face {
	return newFace("c7935180-6fb3-4201-b174-7df73adbf64a",
		do1(func(e element, given *uint16) hresult { // SetValue
			text := windows.UTF16PtrToString(given)
			end := utf8.RuneCountInString(text)
			return e.perform(speech.Action{Kind: speech.SetValue, Text: text, Caret: end, Anchor: end})
		}),
		get(func(e element) bstr { return newBSTR(e.Value) }), // Value
		stateOf(speech.ReadOnly),                              // IsReadOnly
	).asPattern(valuePattern, func(n *speech.Node) bool { return n.Role == speech.Entry || n.Role == speech.Choice })
}

func rangeValueFace() *face {
	return newFace("36dc7aef-33e6-4691-afe1-2be7274b3d33",
		do(func(element) hresult { return invalidOperation }),      // SetValue
		get(func(e element) float64 { return float64(e.Percent) }), // Value
		always(booleanOf(true)),                                    // IsReadOnly
		always(100.0),                                              // Maximum
		always(0.0),                                                // Minimum
		always(0.0),                                                // LargeChange
		always(0.0),                                                // SmallChange
	).asPattern(rangeValuePattern, func(n *speech.Node) bool { return n.Role == speech.Progress && !n.Is(speech.Busy) })
}

// mostSelected is how many selected rows are listed. Each row still says whether it is selected.
const mostSelected = 1000

func selectionFace() *face {
	return newFace("fb8b03af-3bdf-48d4-bd36-1a65793be168",
		get(func(e element) safeArray { // GetSelection
			ids := e.adapter.bridge.Selected(e.Node, e.adapter.currentThread())
			var selected []*slot
			for _, id := range ids[:min(len(ids), mostSelected)] {
				selected = append(selected, e.adapter.provider(id))
			}
			return objects(selected...)
		}),
		stateOf(speech.MultiSelect), // CanSelectMultiple
		always(booleanOf(false)),    // IsSelectionRequired
	).asPattern(selectionPattern, func(n *speech.Node) bool {
		return n.Rows != nil || n.Role == speech.TabList || n.Role == speech.Choice
	})
}

func selectionItemFace() *face {
	selecting := func(kind speech.ActionKind) uintptr {
		return do(func(e element) hresult {
			if table, _, _ := e.Place(); table != nil {
				return e.act(kind)
			}
			if kind == speech.RemoveFromSelection {
				return invalidOperation
			}
			return e.act(speech.Click)
		})
	}
	return newFace("2acad808-b2d4-452d-a407-91ff1ad167b2",
		selecting(speech.Select),
		selecting(speech.AddToSelection),
		selecting(speech.RemoveFromSelection),
		get(func(e element) boolean { return booleanOf(isSelected(e.Node)) }),  // IsSelected
		get(func(e element) *slot { return e.adapter.providerOf(e.Parent()) }), // SelectionContainer
	).asPattern(selectionItemPattern, selectable)
}

func scrollItemFace() *face {
	return newFace("2360c714-4bf1-4b26-ba65-9b21316127eb",
		acting(speech.Reveal), // ScrollIntoView
	).asPattern(scrollItemPattern, func(n *speech.Node) bool { return n.Is(speech.Focusable) })
}

func tableFaces() []*face {
	isTable := func(n *speech.Node) bool { return n.Role == speech.Table && n.Rows != nil }
	isCell := func(n *speech.Node) bool {
		table, _, _ := n.Place()
		return n.Role == speech.Cell && table != nil
	}
	headers := func(a *adapter, table *speech.Node, first, end int) safeArray {
		var slots []*slot
		for column := first; column < end && table.Rows.HasHeader(); column++ {
			slots = append(slots, a.provider(table.CellID(speech.HeaderRow, column)))
		}
		return objects(slots...)
	}
	none := get(func(element) safeArray { return objects() })
	const rowMajor int32 = 0
	return []*face{
		newFace("b17d6187-0907-464b-a168-0ef17a1572b1",
			get2(func(e element, row, column int32) *slot { // GetItem
				if row < 0 || int(row) >= e.Rows.Count || column < 0 || int(column) >= len(e.Rows.Columns) {
					return nil
				}
				return e.adapter.provider(e.CellID(int(row), int(column)))
			}),
			get(func(e element) int32 { return int32(e.Rows.Count) }),        // RowCount
			get(func(e element) int32 { return int32(len(e.Rows.Columns)) }), // ColumnCount
		).asPattern(gridPattern, isTable),

		newFace("9c860395-97b3-490a-b52a-858cc22af166",
			none, // GetRowHeaders
			get(func(e element) safeArray { return headers(e.adapter, e.Node, 0, len(e.Rows.Columns)) }), // GetColumnHeaders
			always(rowMajor), // RowOrColumnMajor
		).asPattern(tablePattern, isTable),

		newFace("d02541f1-fb81-4d64-ae32-f520f8a6dbd1",
			get(func(e element) int32 { return int32(e.ID.Row()) }), // Row
			get(func(e element) int32 { return int32(e.Index()) }),  // Column
			always(int32(1)), // RowSpan
			always(int32(1)), // ColumnSpan
			get(func(e element) *slot { return e.adapter.providerOf(e.Parent().Parent()) }), // ContainingGrid
		).asPattern(gridItemPattern, isCell),

		newFace("b9734fa6-771f-4d78-9c90-2517999349cd",
			none, // GetRowHeaderItems
			get(func(e element) safeArray { // GetColumnHeaderItems
				return headers(e.adapter, e.Parent().Parent(), e.Index(), e.Index()+1)
			}),
		).asPattern(tableItemPattern, isCell),
	}
}
