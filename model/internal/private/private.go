// Package private lets a public type of the model carry facts for the model's other packages, without promising them to
// anyone else. The type embeds a Part under an unexported alias, and those packages reach it with Of.
package private

// Part holds the facts.
type Part[T any] struct{ facts T }

func (p *Part[T]) part() *T { return &p.facts }

// Of returns the facts of a type that embeds a Part.
func Of[T any](holder interface{ part() *T }) *T { return holder.part() }
