package atspi

import (
	"strconv"

	"dtbmeta/internal/speech"
)

type relation struct {
	Kind    uint32
	Targets []reference
}

// mostChildren is the longest list of children that is handed over at once. A client asks for the
// rows of a longer table one by one.
const mostChildren = 1000

var accessibleFace = &face{
	name:    "Accessible",
	offered: func(o object) bool { return o.kind != cache },
	properties: members{
		"Name":         func(o object) string { return clean(o.Name) },
		"Description":  func(o object) string { return clean(o.Description) },
		"HelpText":     func(object) string { return "" },
		"Locale":       func(object) string { return "" },
		"AccessibleId": func(object) string { return "" },
		"Parent":       object.parent,
		"ChildCount":   object.childCount,
	},
	methods: members{
		"GetRole":              func(o object) uint32 { return o.role().number },
		"GetRoleName":          func(o object) string { return o.role().name },
		"GetLocalizedRoleName": func(o object) string { return o.role().name },
		"GetState":             object.states,
		"GetAttributes":        object.attributes,
		"GetApplication":       func(o object) reference { return o.app.refer(rootPath) },
		"GetChildAtIndex":      object.child,
		"GetChildren": func(o object) (children []reference) {
			for i := range min(o.childCount(), mostChildren) {
				children = append(children, o.child(i))
			}
			return children
		},
		"GetIndexInParent": func(o object) int32 {
			if o.kind == root {
				return -1
			}
			return int32(o.Index())
		},
		"GetRelationSet": func(o object) []relation {
			if o.Role != speech.RadioButton {
				return nil
			}
			const memberOf = 5
			group := relation{Kind: memberOf}
			for _, other := range o.Parent().Children {
				if other.Role == speech.RadioButton {
					group.Targets = append(group.Targets, o.to(other))
				}
			}
			return []relation{group}
		},
		"GetInterfaces": func(o object) (names []string) {
			for _, f := range faces {
				if f.offered(o) {
					names = append(names, prefix+f.name)
				}
			}
			return names
		},
	},
}

func (o object) parent() reference {
	switch {
	case o.kind == root:
		return *o.app.desktop.Load()
	case o.kind == notice:
		return object{app: o.app, kind: root}.child(0)
	case o.Parent() == nil:
		return o.app.refer(rootPath)
	}
	return o.to(o.Parent())
}

func (o object) childCount() int32 {
	if o.kind == root {
		return 1
	}
	return int32(o.ChildCount())
}

func (o object) child(index int32) reference {
	if o.kind != root {
		return o.toPart(o.ChildID(int(index)))
	}
	if tree := o.app.tree(); tree != nil && index == 0 {
		return o.to(tree.Root)
	}
	return o.to(nil)
}

func (o object) attributes() map[string]string {
	attributes := map[string]string{"toolkit": toolkit}
	if o.Placeholder != "" {
		attributes["placeholder-text"] = clean(o.Placeholder)
	}
	if table, row, column := o.Place(); table != nil && row != speech.HeaderRow && column < 0 {
		attributes["posinset"], attributes["setsize"] = strconv.Itoa(row+1), strconv.Itoa(table.Rows.Count)
	}
	return attributes
}

const toolkit = "Fyne"

var applicationFace = &face{
	name:    "Application",
	offered: func(o object) bool { return o.kind == root },
	properties: members{
		"ToolkitName":  func(object) string { return toolkit },
		"Version":      func(object) string { return "2" },
		"AtspiVersion": func(object) string { return "2.1" },
		"Id":           func(o object) int32 { return o.app.id.Load() },
	},
	methods: members{
		"GetLocale":                func(object, uint32) string { return "" },
		"GetApplicationBusAddress": func(object) string { return "" },
	},
}

type cacheItem struct {
	Self, Application, Parent reference
	Index, Children           int32
	Interfaces                []string
	Name                      string
	Role                      uint32
	Description               string
	States                    []uint32
}

// cacheFace is empty, so that clients ask for what they need. They complain if there is none.
var cacheFace = &face{
	name:    "Cache",
	offered: func(o object) bool { return o.kind == cache },
	methods: members{"GetItems": func(object) []cacheItem { return nil }},
}

type action struct{ Name, Description, Key string }

// actions gives a shortcut after the two kinds of mnemonic, which the window lacks.
func (o object) actions() []action { return []action{{Name: "click", Key: ";;" + clean(o.Shortcut)}} }

var actionFace = &face{
	name:       "Action",
	offered:    func(o object) bool { return o.Role.Clickable() },
	properties: members{"NActions": func(object) int32 { return 1 }},
	methods: members{
		"GetActions":       object.actions,
		"GetName":          func(o object, _ int32) string { return o.actions()[0].Name },
		"GetLocalizedName": func(o object, _ int32) string { return o.actions()[0].Name },
		"GetDescription":   func(object, int32) string { return "" },
		"GetKeyBinding":    func(o object, _ int32) string { return o.actions()[0].Key },
		"DoAction": func(o object, index int32) bool {
			if o.Role == speech.Row && o.Is(speech.Checkable) {
				return index == 0 && o.act(speech.Action{Kind: speech.Tick})
			}
			return index == 0 && o.act(speech.Action{Kind: speech.Click})
		},
	},
}

var valueFace = &face{
	name:    "Value",
	offered: func(o object) bool { return o.Role == speech.Progress },
	properties: members{
		"MinimumValue":     func(object) float64 { return 0 },
		"MaximumValue":     func(object) float64 { return 100 },
		"MinimumIncrement": func(object) float64 { return 0 },
		"CurrentValue":     func(o object) float64 { return float64(o.Percent) },
		"Text":             func(o object) string { return clean(o.Value) },
	},
}
