// Package meter carries, in a context, whom to tell how far the reading or writing of a book's
// audio has come. That work lies many calls below the front end that shows it.
package meter

import "context"

// Func is told how many of the total bytes are done, often and on the goroutine that does the work.
type Func func(done, total int64)

type key struct{}

// With returns a context whose work tells f.
func With(ctx context.Context, f Func) context.Context { return context.WithValue(ctx, key{}, f) }

// From returns whom work under a context should tell. It is never nil.
func From(ctx context.Context) Func {
	if f, ok := ctx.Value(key{}).(Func); ok {
		return f
	}
	return func(int64, int64) {}
}

// Percent returns a Func that calls tell only when the whole per cent changes.
func Percent(tell func(percent int)) Func {
	last := -1
	return func(done, total int64) {
		if percent := int(100 * float64(done) / float64(max(total, done, 1))); percent != last {
			last = percent
			tell(percent)
		}
	}
}
