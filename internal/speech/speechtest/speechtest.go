// Package speechtest lets tests hear what a window tells a screen reader.
package speechtest

import (
	"fmt"
	"strings"

	"dtbmeta/internal/speech"
)

// Reader is a speech.Listener that takes notes.
type Reader struct {
	// Takes, if set, says which keys the reader takes for itself.
	Takes func(speech.Key) bool
	// Keys holds every key that it was told of.
	Keys []speech.Key

	bridge *speech.Bridge
	events []speech.Event
}

// Listen makes a Reader the bridge's listener.
func Listen(b *speech.Bridge) *Reader {
	r := &Reader{bridge: b}
	b.Listen(r)
	return r
}

// Tell implements speech.Listener.
func (r *Reader) Tell(_ *speech.Tree, events []speech.Event) { r.events = append(r.events, events...) }

// Key implements speech.Listener.
func (r *Reader) Key(k speech.Key) <-chan bool {
	r.Keys = append(r.Keys, k)
	answer := make(chan bool, 1)
	answer <- r.Takes != nil && r.Takes(k)
	return answer
}

// Events returns the events since the last call of Events or Heard.
func (r *Reader) Events() []speech.Event {
	r.bridge.Flush()
	events := r.events
	r.events = nil
	return events
}

// Heard is Events as a reader would speak them: each node that got focus, and each announcement.
func (r *Reader) Heard() (said []string) {
	for _, e := range r.Events() {
		if e.Kind == speech.FocusMoved && e.Node != nil {
			said = append(said, Describe(e.Node))
		} else if e.Kind == speech.Announced {
			said = append(said, e.Text)
		}
	}
	return said
}

// Describe words a node on one line, such as: entry "Title" = "Emma" [required] (Too short).
func Describe(n *speech.Node) string {
	text := fmt.Sprintf("%s %q", n.Role, n.Name)
	if n.Value != "" {
		text += fmt.Sprintf(" = %q", n.Value)
	}
	if states := n.States &^ (speech.Focusable | speech.Focused | speech.Offscreen); states != 0 {
		text += fmt.Sprintf(" [%s]", states)
	}
	if n.Description != "" {
		text += fmt.Sprintf(" (%s)", n.Description)
	}
	return text
}

// Outline describes a whole tree, a node to a line.
func Outline(t *speech.Tree) string {
	var text strings.Builder
	for _, n := range t.Nodes() {
		for up := n.Parent(); up != nil; up = up.Parent() {
			text.WriteString("  ")
		}
		text.WriteString(Describe(n) + "\n")
	}
	return text.String()
}

// Unnamed returns the controls and dialogs that have no name.
func Unnamed(t *speech.Tree) (unnamed []*speech.Node) {
	for _, n := range t.Nodes() {
		table, _, _ := n.Place()
		control := n.Is(speech.Focusable) || n.Role.Clickable() || n.Role == speech.Entry || n.Role == speech.Dialog || n.Role == speech.Progress
		if control && table == nil && strings.TrimSpace(n.Name) == "" {
			unnamed = append(unnamed, n)
		}
	}
	return unnamed
}
