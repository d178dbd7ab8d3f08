package kit

import (
	"cmp"
	"image"
	"math"
	"slices"
	"strings"

	"fyne.io/fyne/v2"

	"dtbmeta/internal/kit/layout"
	"dtbmeta/internal/speech"
)

// describer is a control that tells a screen reader what it is. The node comes with all that
// controls have in common, and at is the control's place in the window.
type describer interface {
	fyne.CanvasObject
	fyne.Focusable
	hooks() *Hooks
	describe(n *speech.Node, v survey, at fyne.Position)
}

// survey is a walk through the window that turns what is shown into nodes.
type survey struct {
	window  *Window
	focused fyne.Focusable
	scale   float32
	// clip is the part of the window that the scrollers round the walk leave in view.
	clip image.Rectangle
	// subject is the title of the dialog that the walk is in.
	subject string
}

func (w *Window) newSurvey() survey {
	v := survey{window: w, focused: w.Focused(), scale: w.Canvas().Scale()}
	v.clip = v.pixels(fyne.Position{}, w.Canvas().Size())
	return v
}

func (v survey) pixel(length float32) int { return int(math.Round(float64(length * v.scale))) }

func (v survey) pixels(at fyne.Position, size fyne.Size) image.Rectangle {
	return image.Rect(v.pixel(at.X), v.pixel(at.Y), v.pixel(at.X+size.Width), v.pixel(at.Y+size.Height))
}

// node starts the node of an object, with the actions that all have.
func (v survey) node(id speech.ID, role speech.Role, name string, o fyne.CanvasObject, at fyne.Position) *speech.Node {
	n := &speech.Node{ID: id, Role: role, Name: forTheEar(name), Bounds: v.pixels(at, o.Size())}
	n.States = speech.Offscreen.When(!n.Bounds.Overlaps(v.clip))
	w := v.window
	n.Act = func(a speech.Action) {
		if control, ok := o.(fyne.Focusable); ok && a.Kind == speech.Focus {
			w.Focus(control)
		} else if a.Kind == speech.Reveal {
			w.scrollTo(o)
		}
	}
	return n
}

// on gives a node one more action, which runs after those that it has.
func on(n *speech.Node, kind speech.ActionKind, do func(speech.Action)) {
	others := n.Act
	n.Act = func(a speech.Action) {
		if others(a); a.Kind == kind {
			Guard(func() { do(a) })
		}
	}
}

// describe builds the tree of the whole window.
func (w *Window) describe() *speech.Node {
	if w.Bridge().Tree() == nil {
		layout.Relayout(w.top()) // there are more Tab stops for a reader
	}
	if words := w.introduction; words != nil && w.active {
		w.introduction = nil
		Guard(func() { w.Announce(words()) })
	}
	v := w.newSurvey()
	// A reader would say the whole title each time that its star for unsaved changes came or went.
	title := strings.TrimPrefix(w.Title(), "* ")
	root := &speech.Node{ID: w.id.Get(), Role: speech.Window, Name: title, States: speech.Active.When(w.active), Bounds: v.clip}
	root.Children = v.walk(v.menuBar(), w.Content(), w.page.Position())
	top := root
	for _, m := range w.dialogs {
		if !m.Unheard {
			top = v.modal(m)
			root.Children = append(root.Children, top)
		}
	}
	if p, ok := v.focused.(*Picker); ok && p.list != nil {
		top.Children = append(top.Children, v.dropDown(p.list, p, p.browsing))
	}
	if w.menu != nil {
		top.Children = append(top.Children, v.menus(w.menu)...)
	}
	return root
}

func (v survey) modal(m *Modal) *speech.Node {
	v.subject = m.Title
	n := v.node(m.id.Get(), speech.Dialog, m.Title, m.Card, m.Card.Position())
	n.States |= speech.Focused.When(m.layer == v.window.top()) // until a control in it is
	n.Children = slices.DeleteFunc(v.walk(nil, m.Content, fyne.Position{}), func(child *speech.Node) bool {
		return child.Role == speech.Heading && child.Name == n.Name
	})
	// Orca reads a dialog's labels of three words or more, and failing those its description.
	var short []string
	for _, passage := range passagesIn(n.Children) {
		if len(strings.Fields(passage.Name)) >= 3 {
			return n
		}
		short = append(short, passage.Name)
	}
	n.Description = strings.Join(short, ". ")
	return n
}

// walk adds the nodes of o, whose parent is at a place in the window.
func (v survey) walk(nodes []*speech.Node, o fyne.CanvasObject, parent fyne.Position) []*speech.Node {
	if !o.Visible() {
		return nodes
	}
	at := parent.Add(o.Position())
	switch o := o.(type) {
	case describer:
		n := v.control(o, at)
		// A label just before a control of that name would be heard twice.
		if last := len(nodes) - 1; last >= 0 && nodes[last].Role == speech.Label && nodes[last].Name == n.Name {
			nodes = nodes[:last]
		}
		return append(nodes, n)
	case *Text:
		if o.text == "" {
			return nodes
		}
		return append(nodes, v.node(o.id.Get(), o.role(), cmp.Or(o.spoken, o.text), o, at))
	case *ProgressBar:
		n := v.node(o.id.Get(), speech.Progress, o.name, o, at)
		n.Percent = int(o.value * 100)
		return append(nodes, n)
	case *Scroll:
		v.clip = v.clip.Intersect(v.pixels(at, o.Size()))
	}
	first := len(nodes)
	for _, child := range layout.ChildrenOf(o) {
		nodes = v.walk(nodes, child, at)
	}
	if layout.Together(o) && first < len(nodes) {
		return append(nodes[:first], v.row(nodes[first:], o, at)...)
	}
	return nodes
}

func isWords(n *speech.Node) bool {
	return n.Role == speech.Label || n.Role == speech.Heading || n.Role == speech.Status
}

// row makes one passage of words that stand side by side, such as a field with its old and new
// values. If a control leads them, they describe it.
func (v survey) row(nodes []*speech.Node, o fyne.CanvasObject, at fyne.Position) []*speech.Node {
	if len(nodes) < 2 || slices.ContainsFunc(nodes[1:], func(n *speech.Node) bool { return !isWords(n) }) {
		return nodes
	}
	var words []string
	for _, n := range nodes {
		words = append(words, n.Name)
	}
	lead := nodes[0]
	if isWords(lead) {
		return []*speech.Node{v.node(lead.ID, lead.Role, strings.Join(words, ", "), o, at)}
	}
	if lead.Role == speech.CheckBox || lead.Role == speech.Button {
		lead.Description = cmp.Or(lead.Description, strings.Join(words[1:], ", "))
	}
	return nodes
}

func (v survey) control(c describer, at fyne.Position) *speech.Node {
	h := c.hooks()
	n := v.node(h.id.Get(), speech.Group, "", c, at)
	if d, ok := c.(fyne.Disableable); ok && d.Disabled() {
		n.States |= speech.Disabled
	}
	n.States |= speech.Focusable | speech.Focused.When(v.focused == c)
	c.describe(n, v, at)
	n.Name, n.Description = cmp.Or(h.Name, n.Name), h.Description
	if h.OnDescribe != nil {
		h.OnDescribe(n)
	}
	n.Name, n.Description = forTheEar(n.Name), forTheEar(n.Description)
	return n
}
