package draft

import (
	"strings"

	"dtbmeta/internal/msg"
	"dtbmeta/model/book"
	"dtbmeta/model/check"
	"dtbmeta/model/internal/signoff"
)

type (
	// Signoff is what reviewers have decided of a book. It never changes, and a nil Signoff is
	// that of a book that nobody has reviewed. It has the methods Verdict, History, Status, String and Err.
	Signoff = signoff.Record
	// Verdict is one reviewer's Decision, with By, When, Note and Forced.
	Verdict = signoff.Verdict
	// Decision is what a verdict says. Its text is as JSON spells it.
	Decision = signoff.Decision
	// Status is where a book stands with its reviewers.
	Status = signoff.Status
)

// The decisions.
const (
	Accept = signoff.Accept
	Reject = signoff.Reject
	Clear  = signoff.Clear
)

// The statuses, in the order of the work that they still need.
const (
	Unreviewed = signoff.Unreviewed
	Stale      = signoff.Stale
	Rejected   = signoff.Rejected
	Accepted   = signoff.Accepted
)

// Signoff returns the book's verdicts. After Open, none is known to be stale until ReadSignoff is given the Contents.
func (d *Draft) Signoff() *Signoff { return d.signoff }

// ReadSignoff reads the sign-off file beside a book. It may run on any goroutine.
func ReadSignoff(b *book.Book, c *book.Contents) *Signoff {
	return signoff.Read(signoff.Book{Location: b.Location, Main: b.Main, Contents: c})
}

// UseSignoff takes in the result of ReadSignoff.
func (d *Draft) UseSignoff(s *Signoff) { d.signoff, d.checked = s, false }

// IgnoreWaivers changes Options.NoWaivers.
func (d *Draft) IgnoreWaivers(ignore bool) { d.noWaivers, d.checked = ignore, false }

// Waive records in the sign-off file that some of the book's findings may pass, and why.
func (d *Draft) Waive(by, reason string, findings ...check.Finding) error {
	if strings.TrimSpace(reason) == "" {
		return msg.Err("waiver.noReason")
	}
	return d.recordWaivers(by, reason, findings)
}

// Unwaive records that the waivers of some findings are withdrawn.
func (d *Draft) Unwaive(by string, findings ...check.Finding) error {
	return d.recordWaivers(by, "", findings)
}

func (d *Draft) recordWaivers(by, reason string, findings []check.Finding) error {
	if err := signoff.Waive(d.Book().Location, d.checker.Check(d.state, d.currentView()), d.state.Items, by, reason, findings); err != nil {
		return err
	}
	d.UseSignoff(ReadSignoff(d.Book(), d.contents))
	return nil
}
