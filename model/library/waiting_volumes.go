package library

import (
	"maps"
	"slices"

	"dtbmeta/model/book"
)

// waitingVolumes holds back the proposal for a volume until those for its whole set are known.
type waitingVolumes struct {
	// turns numbers the volumes and the refused books as they came.
	turns   map[place]int
	refused map[place]bool
	waiting map[place]*Proposal
}

func newWaitingVolumes() *waitingVolumes {
	return &waitingVolumes{map[place]int{}, map[place]bool{}, map[place]*Proposal{}}
}

// add returns the proposals that are now settled.
func (w *waitingVolumes) add(p *Proposal) []*Proposal {
	at := placeOf(p.Location)
	if len(p.volumes) == 0 && p.Outcome != Refused {
		return []*Proposal{p}
	}
	w.turns[at], w.refused[at], w.waiting[at] = len(w.turns)+1, p.Outcome == Refused, p
	var settled []*Proposal
	for _, l := range append(slices.Clip(p.volumes), p.Location) {
		other := w.waiting[placeOf(l)]
		if other != nil && !slices.ContainsFunc(other.volumes, func(v book.Location) bool { return w.turns[placeOf(v)] == 0 }) {
			settled = append(settled, other)
		}
	}
	return w.release(settled)
}

// rest returns the volumes whose sets were not all among the books.
func (w *waitingVolumes) rest() []*Proposal { return w.release(slices.Collect(maps.Values(w.waiting))) }

func (w *waitingVolumes) release(proposals []*Proposal) []*Proposal {
	for _, p := range proposals {
		delete(w.waiting, placeOf(p.Location))
		at := slices.IndexFunc(p.volumes, func(v book.Location) bool { return w.refused[placeOf(v)] })
		if at >= 0 && p.Outcome == Ready {
			*p = Proposal{Location: p.Location, Name: p.Name, Outcome: Refused, Err: heldBack(p.Location, p.volumes[at])}
		}
	}
	slices.SortFunc(proposals, func(a, b *Proposal) int { return w.turns[placeOf(a.Location)] - w.turns[placeOf(b.Location)] })
	return proposals
}
