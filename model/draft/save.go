package draft

import (
	"context"
	"strconv"
	"time"

	"dtbmeta/internal/msg"
	"dtbmeta/model/book"
	"dtbmeta/model/catalog"
	"dtbmeta/model/check"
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
	// Force saves the edits even if they bring new errors.
	Force bool
}

// Save is a draft's edits on their way to the disk, and the one way there for every front end:
//
//	s := d.Prepare(options)
//	s.Plan(ctx)      // only to show what would be done, or to ask about s.NewErrors
//	s.Write(ctx)
//	d, _ = s.Next(d) // only to go on editing
//
// It shares nothing that changes with the draft, so Plan and Write may run on another goroutine.
type Save struct {
	// Changes, Notices, NewErrors and Plans are set by Plan. Changes includes the stamps and the revision.
	Changes []Change
	Notices []Notice
	// NewErrors are those that the edits bring, in the book and then in the other volumes.
	NewErrors []check.Finding
	// Plans has the book's own plan, then those of the other volumes. It is empty when nothing would be written.
	Plans []*book.Plan
	// Force is set once the user has agreed to the NewErrors.
	Force bool

	draft *Draft
	// edits are the user's own, without the stamps that Plan adds to the draft.
	edits   book.Edits
	options SaveOptions
	planned bool
	// reread is the book as Write left it, and unread why it could not be read.
	reread *Draft
	unread error
}

// Prepare starts a save of the edits as they are now. It does not touch the disk.
func (d *Draft) Prepare(o SaveOptions) *Save {
	if o.Now.IsZero() {
		o.Now = time.Now()
	}
	return &Save{Force: o.Force || d.forced, draft: d.Copy(), edits: d.state.Clone(), options: o}
}

// Plan works out the new files, measuring the book first if that has not been done. It writes nothing.
func (s *Save) Plan(ctx context.Context) error {
	if s.planned {
		return nil
	}
	d := s.draft
	s.Plans, s.NewErrors = nil, nil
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
	if err := d.dropIdleTags(ctx); err != nil {
		return err
	}
	volumes, err := s.volumes(ctx)
	if err != nil {
		return err
	}
	for _, volume := range volumes {
		if !volume.Dirty() {
			continue
		}
		for _, f := range volume.NewErrors() {
			if volume != d {
				f.Text = msg.New("saving.inVolume", "volume", strconv.Itoa(volume.Book().Volume.Number), "text", f.Text.String())
				f.Item, f.Fixes = 0, nil
			}
			s.NewErrors = append(s.NewErrors, f)
		}
		volume.stamp(s.options)
		plan, err := volume.state.Plan(ctx, volume.currentView())
		if err != nil {
			return err
		}
		if len(plan.Files) > 0 {
			s.Plans = append(s.Plans, plan)
		}
		// The plan has the new size already. This lists it among the changes.
		if size, ok := volume.state.Resized(plan.Files); ok {
			volume.state.Set(size.ID, size.Value)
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

// Check plans the save, and returns an error that wraps ErrRefused if it brings new errors and is not forced.
func (s *Save) Check(ctx context.Context) error {
	if err := s.Plan(ctx); err != nil || s.Force || len(s.NewErrors) == 0 {
		return err
	}
	return refusal(s.NewErrors[0])
}

// Write checks the save, writes all the files of all the volumes or none, and reads the book again.
// An error that wraps book.ErrChanged means that someone else changed a file; see Reopen.
func (s *Save) Write(ctx context.Context) error {
	if err := s.Check(ctx); err != nil {
		return err
	}
	if _, err := s.Commit(ctx); err != nil {
		return err
	}
	s.reread, s.unread = Load(context.WithoutCancel(ctx), s.draft.Book().Location, s.draft.Options())
	return nil
}

// Next returns the draft to go on with after Write: the book as it now is, with the undo history of d,
// from which the save was prepared, and the edits made in d since. The error is that of reading it again.
func (s *Save) Next(d *Draft) (*Draft, error) {
	if s.unread != nil {
		return nil, s.unread
	}
	s.reread.succeed(d, s.edits)
	return s.reread, nil
}

// Commit is the writing alone, whatever errors the edits bring. It plans first if that has not been done.
// The draft is then out of date.
func (s *Save) Commit(ctx context.Context) ([]Saved, error) {
	if err := s.Plan(ctx); err != nil {
		return nil, err
	}
	written, err := book.Commit(ctx, s.Plans...)
	var saved []Saved
	for _, w := range written {
		saved = append(saved, Saved(w))
	}
	return saved, err
}
