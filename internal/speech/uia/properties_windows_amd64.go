package uia

import (
	"math"

	"dtbmeta/internal/speech"
)

type property int32

const (
	controlTypeProperty     property = 30003
	nameProperty            property = 30005
	acceleratorProperty     property = 30006
	hasFocusProperty        property = 30008
	focusableProperty       property = 30009
	enabledProperty         property = 30010
	helpProperty            property = 30013
	isControlProperty       property = 30016
	isContentProperty       property = 30017
	offscreenProperty       property = 30022
	requiredProperty        property = 30025
	valueProperty           property = 30045
	readOnlyProperty        property = 30046
	rangeValueProperty      property = 30047
	expandedProperty        property = 30070
	selectedProperty        property = 30079
	toggleProperty          property = 30086
	validProperty           property = 30103
	positionProperty        property = 30152
	sizeOfSetProperty       property = 30153
	fullDescriptionProperty property = 30159
	headingLevelProperty    property = 30173
	isDialogProperty        property = 30174
)

// controlTypes calls a table's row a list item, as File Explorer does.
var controlTypes = [...]int{
	speech.Group: 50026, speech.Window: 50032, speech.Dialog: 50032, speech.Heading: 50020, speech.Label: 50020,
	speech.Status: 50017, speech.Entry: 50004, speech.Button: 50000, speech.Link: 50005, speech.CheckBox: 50002,
	speech.RadioButton: 50013, speech.Choice: 50003, speech.MenuBar: 50010, speech.Menu: 50009, speech.MenuItem: 50011,
	speech.TabList: 50018, speech.Tab: 50019, speech.Progress: 50012, speech.List: 50008, speech.ListItem: 50007,
	speech.Table: 50028, speech.Row: 50007, speech.Cell: 50029, speech.ColumnHeader: 50035,
}

func isHeaderRow(n *speech.Node) bool {
	table, row, _ := n.Place()
	return n.Role == speech.Row && table != nil && row == speech.HeaderRow
}

func hasFocus(n *speech.Node) bool {
	window := n
	for window.Parent() != nil {
		window = window.Parent()
	}
	return n.Is(speech.Focused) && window.Is(speech.Active)
}

func isSelected(n *speech.Node) bool {
	return n.Is(speech.Selected) || n.Role == speech.RadioButton && n.Is(speech.Checked)
}

// of returns a node's property, which the caller frees.
func (p property) of(n *speech.Node) variant {
	if n.Parent() == nil && p != controlTypeProperty && (p != nameProperty || n.Name == "") {
		return variant{} // Windows answers for the window
	}
	switch p {
	case controlTypeProperty:
		if isHeaderRow(n) {
			return integer(50034)
		}
		return integer(controlTypes[n.Role])
	case nameProperty:
		return words(n.Name)
	case acceleratorProperty:
		return words(n.Shortcut)
	case helpProperty, fullDescriptionProperty:
		if n.Description == "" && n.Value == "" {
			return words(n.Placeholder)
		}
		return words(n.Description)
	case hasFocusProperty:
		return truth(hasFocus(n))
	case focusableProperty:
		return truth(n.Is(speech.Focusable))
	case enabledProperty:
		return truth(!n.Is(speech.Disabled))
	case isControlProperty, isContentProperty:
		return truth(n.Role != speech.Group || n.Name != "")
	case offscreenProperty:
		return truth(n.Is(speech.Offscreen))
	case requiredProperty:
		return truth(n.Is(speech.Required))
	case validProperty:
		return truth(!n.Is(speech.Invalid))
	case isDialogProperty:
		return truth(n.Role == speech.Dialog)
	case headingLevelProperty:
		if n.Role == speech.Heading {
			return integer(80052)
		}
	case positionProperty, sizeOfSetProperty:
		if position, size := positionOf(n); size > 0 && p == positionProperty {
			return integer(position)
		} else if size > 0 {
			return integer(size)
		}
	default:
	}
	return variant{}
}

// ofPattern is of, with the properties that clients get from patterns and hear of in events.
func (p property) ofPattern(n *speech.Node) variant {
	switch p {
	case valueProperty:
		return words(n.Value)
	case readOnlyProperty:
		return truth(n.Is(speech.ReadOnly))
	case rangeValueProperty:
		return variant{kind: doubleType, value: math.Float64bits(float64(n.Percent))}
	case expandedProperty:
		return integer(int(booleanOf(n.Is(speech.Expanded))))
	case toggleProperty:
		return integer(int(booleanOf(n.Is(speech.Checked))))
	case selectedProperty:
		return truth(isSelected(n))
	default:
		return p.of(n)
	}
}

// positionOf counts a node among its kin, from 1. The size is 0 for what is not one of a set.
func positionOf(n *speech.Node) (position, size int) {
	if table, row, column := n.Place(); table != nil && row >= 0 && column < 0 {
		return row + 1, table.Rows.Count
	}
	if n.Role == speech.RadioButton || n.Role == speech.Tab || n.Role == speech.MenuItem {
		for _, other := range n.Parent().Children {
			if other.Role == n.Role {
				size++
			}
			if other == n {
				position = size
			}
		}
	}
	return position, size
}
