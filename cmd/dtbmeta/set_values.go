package main

import (
	"cmp"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"sync"

	"dtbmeta/cmd/dtbmeta/internal/place"
	"dtbmeta/internal/msg"
	"dtbmeta/model/catalog"
	"dtbmeta/model/draft"
	"dtbmeta/model/library"
)

// assignments are the NAME=VALUE arguments of set.
type assignments struct {
	whole []draft.Assignment
	// fields says which field each of whole is for, however it was spelt.
	fields []string
	// single are for one value or attribute, and removals take out one value.
	single, removals []placed
}

type placed struct {
	place.Place
	text string
}

func (as *assignments) parse(action draft.Action, argument string, profile *catalog.Profile) error {
	name, value, valued := strings.Cut(argument, "=")
	if !valued && action != draft.Delete {
		return msg.Err("set.noValue", "argument", argument)
	}
	p, err := place.Parse(name)
	switch {
	case err != nil:
		return err
	case p.Whole():
		as.addWhole(action, p.Name, value, valued, profile)
	case action == draft.Fill || action == draft.Append || action == draft.Delete && valued:
		return msg.Err("set.notWhole", "argument", argument)
	case p.Attr == "" && strings.TrimSpace(value) == "":
		if !slices.Contains(as.removals, placed{Place: p}) {
			as.removals = append(as.removals, placed{Place: p})
		}
	default:
		as.single = append(as.single, placed{p, value})
	}
	return nil
}

func (as *assignments) addWhole(action draft.Action, name, value string, valued bool, profile *catalog.Profile) {
	field := strings.ToLower(name)
	if field != catalog.UID {
		field = cmp.Or(string(keyOf(profile, name)), field)
	}
	next := draft.Assignment{Action: action, Name: name}
	if valued {
		next.Values = []string{value}
	}
	for i, earlier := range as.whole {
		if earlier.Action == action && action != draft.Delete && as.fields[i] == field {
			as.whole[i].Values = append(as.whole[i].Values, value)
			return
		}
	}
	as.whole, as.fields = append(as.whole, next), append(as.fields, field)
}

// edits returns the assignments as steps. Among several books, one whose standard lacks a field is skipped and not refused.
func (as *assignments) edits(force, several bool) []library.Edit {
	var steps []library.Edit
	switch {
	case len(as.whole) == 0:
	case several:
		steps = append(steps, library.Assign(force, as.whole...))
	default:
		steps = append(steps, func(d *draft.Draft) ([]msg.Text, error) { return d.Assign(force, as.whole...) })
	}
	// The last value goes first, so that the numbers of the others still hold.
	slices.SortStableFunc(as.removals, func(a, b placed) int { return b.Number - a.Number })
	for _, p := range slices.Concat(as.single, as.removals) {
		steps = append(steps, func(d *draft.Draft) ([]msg.Text, error) { return p.Set(d, p.text, force) })
	}
	return steps
}

// newUIDs gives each book an identifier of its own, the same one at preview and at save.
// The volumes of a set, which share their identifier, share the new one too.
func newUIDs(force bool) library.Edit {
	var mutex sync.Mutex
	given := map[string]string{}
	return func(d *draft.Draft) ([]msg.Text, error) {
		owner := d.Book().Location.Path()
		if uid, _ := d.UID(); d.Book().Volume.InSet() && !uid.Blank() {
			owner = strconv.Itoa(d.Book().Volume.Of) + "\n" + catalog.OneLine(uid.Value) + "\n" + filepath.Dir(d.Book().Location.Root)
		}
		mutex.Lock()
		if given[owner] == "" {
			given[owner] = draft.NewIdentifier()
		}
		uid := given[owner]
		mutex.Unlock()
		return d.Assign(force, draft.Assignment{Name: catalog.UID, Values: []string{uid}})
	}
}
