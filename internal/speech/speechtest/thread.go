package speechtest

import "dtbmeta/internal/speech"

// Running is a Form with a UI thread of its own.
type Running struct {
	Bridge *speech.Bridge
	posted chan func()
}

// Run starts a form's UI thread, which lasts as long as the process.
func Run(f *Form) *Running {
	r := &Running{posted: make(chan func(), 1000)}
	r.Bridge = speech.NewBridge(f.Build, func(f func()) { r.posted <- f })
	go func() {
		for f := range r.posted {
			f()
		}
	}()
	return r
}

// Do runs a function on the UI thread after all that was posted before, and then takes a snapshot.
func (r *Running) Do(change func()) {
	done := make(chan struct{})
	r.posted <- func() {
		defer close(done)
		change()
		r.Bridge.Changed()
		r.Bridge.Flush()
	}
	<-done
}
