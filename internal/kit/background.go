package kit

import (
	"fmt"
	"log"
	"runtime/debug"
	"sync/atomic"

	"fyne.io/fyne/v2"

	"dtbmeta/internal/msg"
)

var pending atomic.Int64

// Go runs work off the UI thread, then done on it, under Guard. A panic in work reaches done as
// an error. Work must touch no widget; it may report on its way through fyne.Do or Progress.Set.
func Go[T any](work func() (T, error), done func(T, error)) {
	pending.Add(1)
	go func() {
		var result T
		var err error
		fault := catch(func() { result, err = work() })
		fyne.Do(func() {
			defer pending.Add(-1)
			if fault != nil {
				err = fault
				notify(windowOf(nil).OnPanic, fault)
			}
			Guard(func() { done(result, err) })
		})
	}()
}

// Busy reports whether any work started by Go has yet to finish its done.
func Busy() bool { return pending.Load() > 0 }

// reporting is set while a panic is being shown, so that a second one cannot recur for ever.
var reporting bool

// Guard runs f, which may be nil, and turns a panic into a call of the newest window's ShowFault.
// Commands and the callbacks of kit's controls are guarded already.
func Guard(f func()) {
	if f == nil {
		return
	}
	fault := catch(f)
	windowOf(nil).bridge.Changed()
	if w := windowOf(nil); fault != nil && w.Window != nil && !reporting {
		reporting = true
		defer func() { reporting = false }()
		notify(w.OnPanic, fault)
		notify(w.ShowFault, fault)
	}
}

func catch(f func()) (fault error) {
	defer func() {
		if cause := recover(); cause != nil {
			log.Printf("panic: %v\n%s", cause, debug.Stack())
			fault = msg.Err("kit.panic", "cause", fmt.Sprint(cause))
		}
	}()
	f()
	return nil
}

// Do is Go for work that has no result.
func Do(work func() error, done func(error)) {
	Go(func() (struct{}, error) { return struct{}{}, work() }, func(_ struct{}, err error) { done(err) })
}
