package lineedit

import (
	"errors"
	"slices"
	"strconv"
	"strings"

	"dtbmeta/internal/msg"
	"dtbmeta/model/book"
	"dtbmeta/model/check"
	"dtbmeta/model/draft"
)

// stop is one place of a walk: a value, a field with no value, or a fault of the files that has a fix.
type stop struct {
	name string
	item book.ItemID
	rule check.Rule
}

func stopOf(f check.Finding) stop {
	if f.Name == "" && f.Item == 0 {
		return stop{rule: f.Rule}
	}
	if f.Item != 0 {
		return stop{item: f.Item}
	}
	return stop{name: f.Name}
}

func (e *Editor) findingsAt(s stop) []check.Finding {
	return slices.DeleteFunc(slices.Clone(e.draft.Findings()), func(f check.Finding) bool { return stopOf(f) != s })
}

// detour is a command that was typed during a walk, which ends it.
type detour string

func (d detour) Error() string { return string(d) }

func (e *Editor) walk(string) error {
	var stops []stop
	for _, f := range e.draft.Findings() {
		if s := stopOf(f); f.Waiver == nil && (f.Field != nil || f.Item != 0 || len(f.Fixes) > 0) && !slices.Contains(stops, s) {
			stops = append(stops, s)
		}
	}
	if len(stops) == 0 {
		e.say(msg.T("line.walkNone"))
		return nil
	}
	if !e.walked {
		e.say(lines(msg.T("line.walkHelp"))...)
		e.walked = true
	}
	var err error
	for i := 0; i < len(stops) && err == nil; i++ {
		// An earlier step may have mended this one.
		if findings := e.findingsAt(stops[i]); len(findings) > 0 {
			e.say(msg.T("line.walkStep", "number", strconv.Itoa(i+1), "count", strconv.Itoa(len(stops)), "subject", findings[0].Subject()))
			err = e.visit(findings)
			e.keep()
		}
	}
	var command detour
	if err != nil && !errors.Is(err, errCancelled) && !errors.As(err, &command) {
		return err
	}
	e.say(msg.T("line.walkEnd"))
	if command != "" {
		return e.obey(string(command))
	}
	e.say(msg.T("line.remaining", "tally", check.Count(e.draft.Findings()).String()))
	return nil
}

// visit stays at a stop until it is skipped, fixed, or given a value that is no error.
func (e *Editor) visit(findings []check.Finding) error {
	first := findings[0]
	item, filled := e.draft.Item(first.Item)
	if filled {
		e.say(msg.T("line.current", "value", e.valueOf(item)))
	}
	for _, f := range findings {
		e.say(msg.T("line.fact", "name", f.Label(), "value", f.Text.String()))
	}
	offers := e.sayOffers(findings)
	for {
		answer, err := e.read()
		if err != nil {
			return err
		}
		word, rest := cut(answer)
		number, left := cutNumber(rest)
		switch {
		case answer == "" || is(answer, "word.skip"):
			return nil
		case is(answer, "word.stop") || is(answer, "word.cancel"):
			return errCancelled
		case answer == "?" || strings.EqualFold(answer, "help"):
			if first.Field == nil || e.explain(string(first.Field.Key)) != nil {
				e.say(lines(msg.T("line.walkHelp"))...)
			}
		case strings.EqualFold(word, "fix") && left == "":
			switch {
			case len(offers) == 0:
				e.say(msg.T("line.noFix"))
			case number > len(offers) || number == 0 && len(offers) > 1:
				e.say(msg.T("line.walkWhichFix", "count", strconv.Itoa(len(offers))))
			default:
				return e.take(offers[max(number, 1)-1])
			}
		case e.isCommand(answer):
			return detour(answer)
		default:
			if first.Item, err = e.fill(first, valueFor(first.Field, answer)); err != nil {
				e.say(err.Error())
				continue
			}
			findings = e.findingsAt(stop{item: first.Item})
			if check.Count(findings).Errors == 0 {
				return nil
			}
			offers = offersOf(findings...)
			e.say(msg.T("line.walkAgain"))
		}
	}
}

func (e *Editor) sayOffers(findings []check.Finding) []offer {
	offers := offersOf(findings...)
	for i, o := range offers {
		if len(offers) == 1 {
			e.sayFixes(o.finding)
		} else {
			e.say(msg.T("line.fixNumber", "number", strconv.Itoa(i+1), "fix", o.fix.Label.String()))
		}
	}
	return offers
}

// isCommand keeps "save" or "set date 2020", typed by someone who forgot the walk, from becoming a value.
func (e *Editor) isCommand(answer string) bool {
	word, rest := cut(answer)
	c, known := commandNamed(word)
	if !known || word == c.short || word != strings.ToLower(word) || strings.HasPrefix(answer, `"`) {
		return false
	}
	_, _, err := e.cutSubject(c.name, rest)
	return rest == "" || err == nil
}

// fill gives a value to the item that a finding is about, or to its field if that has at most one. It returns the item.
func (e *Editor) fill(f check.Finding, value string) (book.ItemID, error) {
	if item, ok := e.draft.Item(f.Item); ok {
		name := item.Name
		if field := e.draft.FieldOf(item); field != nil {
			name = field.Name
		}
		_, kin, _ := e.draft.Resolve(name) // put reports a failure
		number := 1 + slices.IndexFunc(kin, func(other book.Item) bool { return other.ID == item.ID })
		return item.ID, e.put(subject{name: name}.at(number), value)
	}
	if f.Field == nil || len(e.draft.Items(f.Field)) > 1 {
		return 0, msg.Err("line.walkNoValue")
	}
	err := e.assign(draft.Set, subject{name: f.Field.Name}, value)
	if items := e.draft.Items(f.Field); len(items) > 0 {
		return items[0].ID, err
	}
	return 0, err
}
