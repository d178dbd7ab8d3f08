package draft

import (
	"context"
	"errors"
	"slices"
	"strconv"
	"time"

	"dtbmeta/model/book"
	"dtbmeta/model/catalog"
)

// SaveOptions say what a save does besides writing the edits.
type SaveOptions struct {
	// User is the name for a profile's "by" stamps.
	User string
	// RaiseRevision adds one to the revision and dates it today, unless the user has edited those.
	RaiseRevision bool
	// WholeSet makes the edits of all but technical fields in the other volumes of the set too.
	WholeSet bool
	// Now is the time of the save, if it is not the present.
	Now time.Time
}

// Save is a draft's edits on their way to the disk. It shares nothing that
// changes with the draft, so Plan and Commit may run on another goroutine.
type Save struct {
	// Changes, Notices and Plans are set by Plan. Changes includes the stamps and the revision.
	Changes []Change
	Notices []Notice
	// Plans has the book's own plan, then those of the other volumes. It is empty when nothing would be written.
	Plans []*book.Plan

	draft *Draft
	// edits are the user's own, without the stamps that Plan adds to the draft.
	edits   book.Edits
	options SaveOptions
	planned bool
}

// Prepare starts a save of the edits as they are now. It does not touch the disk.
func (d *Draft) Prepare(o SaveOptions) *Save {
	if o.Now.IsZero() {
		o.Now = time.Now()
	}
	state := *d.state
	state.Edits = state.Clone()
	return &Save{draft: &Draft{state: &state, contents: d.contents}, edits: state.Clone(), options: o}
}

// Plan works out the new files, measuring the book first if that has not been done. It writes nothing.
func (s *Save) Plan(ctx context.Context) error {
	if s.planned {
		return nil
	}
	d := s.draft
	s.Plans = nil
	if !d.Dirty() {
		s.planned = true
		return nil
	}
	if d.contents == nil {
		contents, err := d.Book().Measure(ctx, nil)
		if err != nil {
			return err
		}
		d.Attach(contents)
	}
	volumes, err := s.volumes(ctx)
	if err != nil {
		return err
	}
	for _, volume := range volumes {
		if !volume.Dirty() {
			continue
		}
		volume.stamp(s.options)
		plan, err := volume.state.Plan(ctx, volume.currentView())
		if err != nil {
			return err
		}
		if len(plan.Files) > 0 {
			s.Plans = append(s.Plans, plan)
		}
	}
	s.Changes, s.Notices, s.planned = d.Changes(), d.Notices(), true
	return nil
}

func (s *Save) volumes(ctx context.Context) ([]*Draft, error) {
	d := s.draft
	volumes := []*Draft{d}
	if !s.options.WholeSet {
		return volumes, nil
	}
	for _, sibling := range d.contents.Set {
		volume, err := Load(ctx, sibling.Location, Options{Profile: d.Schema().Profile})
		if err != nil {
			return nil, err
		}
		volume.replay(d.opened().Edits, s.edits, func(f *catalog.Field) bool { return f == nil || f.Section != catalog.Technical })
		volumes = append(volumes, volume)
	}
	return volumes, nil
}

// Files counts the files that the plans change.
func (s *Save) Files() int {
	n := 0
	for _, plan := range s.Plans {
		n += len(plan.Files)
	}
	return n
}

// ReachesFurther reports whether more than the NCC or package would change, which calls for a review.
func (s *Save) ReachesFurther() bool {
	b := s.draft.Book()
	return s.Files() > 1 || s.Files() == 1 && (s.Plans[0].Location != b.Location || s.Plans[0].Files[0].Name != b.ShortName(b.Main))
}

// Saved says where a save can be taken back.
type Saved struct {
	Location book.Location
	ID       book.SaveID
}

// Commit writes all the files or none, planning first if that has not been done.
// An error that wraps book.ErrChanged means that someone else changed a file; see Reopen.
// After a save the draft is out of date: load the book again to go on editing.
func (s *Save) Commit(ctx context.Context) ([]Saved, error) {
	if err := s.Plan(ctx); err != nil {
		return nil, err
	}
	var saved []Saved
	for _, plan := range s.Plans {
		id, err := plan.Commit()
		if err != nil {
			for _, earlier := range slices.Backward(saved) {
				_, failure := book.Restore(earlier.Location, earlier.ID)
				err = errors.Join(err, failure)
			}
			return nil, err
		}
		saved = append(saved, Saved{plan.Location, id})
	}
	return saved, nil
}

// stamp writes what a save that changes something records of itself. It leaves what the user has edited.
func (d *Draft) stamp(o SaveOptions) {
	opened := d.opened()
	today := o.Now.Format(time.DateOnly)
	set := func(f *catalog.Field, value string) {
		if f != nil && value != "" && slices.Equal(opened.Values(f.Key), d.Values(f.Key)) {
			d.Replace(f, []string{value})
		}
	}
	for _, f := range d.Schema().Fields {
		switch empty := f.Stamp != "" && d.Value(f.Key) == ""; {
		case f.Stamp == catalog.ModifiedBy, f.Stamp == catalog.CreatedBy && empty:
			set(f, o.User)
		case f.Stamp == catalog.ModifiedOn, f.Stamp == catalog.CreatedOn && empty:
			set(f, today)
		}
	}
	if !o.RaiseRevision {
		return
	}
	// A revision that is not a number is the user's to mend: counting on from it would lose it.
	stated := d.Value(catalog.Revision)
	if n, err := strconv.Atoi(stated); err == nil && n >= 0 || stated == "" {
		set(d.Schema().Field(catalog.Revision), strconv.Itoa(n+1))
	}
	set(d.Schema().Field(catalog.RevisionDate), today)
}
