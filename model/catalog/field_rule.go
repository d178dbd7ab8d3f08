package catalog

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"dtbmeta/model/internal/gate"
	"dtbmeta/model/internal/private"
)

// fieldRule is what a profile says of one field.
type fieldRule struct {
	Name, Label, Help, Example string
	Section                    Section
	Kind                       Kind
	Obligation                 string
	Repeatable                 *bool
	Pattern, Message           string
	Fixed, Default, Event      string
	Values                     []string
	ValuesFile                 string `toml:"values_file"`
	Hidden                     bool
	Stamp                      Stamp
	Codes                      string
	DC                         *string
	Qualified, Scheme          string
	// Attributes has several forms, which gate.ReadAttributes tells apart.
	Attributes any

	key        Key
	adds       bool
	obligation Obligation
	pattern    *regexp.Regexp
	demanded   []gate.Attribute
}

func (p *Profile) apply(standard Standard, fields []*Field) []*Field {
	for _, r := range p.rules {
		i := slices.IndexFunc(fields, func(f *Field) bool { return f.Key == r.key })
		if i < 0 && !r.adds {
			continue // a field of another standard
		}
		if i < 0 {
			i, fields = len(fields), append(fields, r.newField(standard))
		}
		id := ""
		if p.builtIn {
			id = "profile." + p.Source + "." + string(r.key)
		}
		r.amend(fields[i], id)
	}
	return fields
}

func (r fieldRule) itemName() string {
	if strings.HasPrefix(string(r.key), "prod:") {
		return cmp.Or(r.Name, string(r.key))
	}
	return cmp.Or(r.Name, "prod:"+string(r.key))
}

func (r fieldRule) newField(standard Standard) *Field {
	return &Field{
		Key: r.key, Name: r.itemName(), Added: true, Section: Production, Kind: KindText,
		Repeats: r.Repeatable != nil && *r.Repeatable, Attrs: commonAttrs(standard, false),
		label: wording{english: withoutPrefix(string(r.key))},
	}
}

// amend only ever tightens what the standard asks. id starts the message ids of the rule's wording.
func (r fieldRule) amend(f *Field, id string) {
	reword := func(w *wording, english, part string) {
		if english != "" && id != "" {
			*w = wording{id + part, english}
		} else if english != "" {
			*w = wording{english: english}
		}
	}
	if r.Label != "" {
		f.aliases = append(f.aliases, f.label.english)
	}
	reword(&f.label, r.Label, ".label")
	reword(&f.help, r.Help, ".help")
	f.Example = cmp.Or(r.Example, r.Fixed, f.Example)
	f.Section = cmp.Or(r.Section, f.Section)
	f.Kind = cmp.Or(r.Kind, f.Kind)
	if r.obligation == Conditional {
		f.condition = ifKnown
	}
	f.Obligation = max(f.Obligation, r.obligation)
	f.Repeats = f.Repeats && (r.Repeatable == nil || *r.Repeatable)
	f.Default, f.Event = cmp.Or(r.Default, f.Default), cmp.Or(r.Event, f.Event)
	f.Hidden, f.Stamp = r.Hidden, r.Stamp
	f.Qualified, f.Scheme = r.Qualified, r.Scheme
	f.bibliographic = r.Codes != ""
	f.pattern, f.patternMessage = r.pattern, r.Message
	*private.Of(&f.demandedAttributes) = slices.DeleteFunc(slices.Clone(r.demanded), func(a gate.Attribute) bool { return !f.mayHave(a.Name) })
	if r.DC != nil {
		f.DC = *r.DC
	}
	if len(r.Values) > 0 {
		f.Values = r.Values
	}
	if r.Fixed != "" {
		f.Values, f.fixed = []string{r.Fixed}, true
		if r.Obligation == "" {
			f.Obligation = Mandatory
		}
	}
}
