package book

import (
	"context"
	"io"
	"os"

	"dtbmeta/internal/msg"
	"dtbmeta/model/internal/store"
)

// Audio in a zip is unpacked up to the greater of these, so that a bomb is given up. Real audio packs to a half at best.
const (
	leastUnpacked = 1 << 30
	mostExpansion = 20
)

// watchedStore opens files whose reading stops when a context is done, is bounded in a zip, and can be followed.
type watchedStore struct {
	store.Store
	ctx      context.Context
	root     string
	unpacked int64
	// advance, which may be nil, hears of each stretch that is read or passed over.
	advance func(bytes int64)
}

func (b *Book) watch(ctx context.Context, s store.Store) *watchedStore {
	return &watchedStore{Store: s, ctx: ctx, root: b.Location.Root}
}

func (w *watchedStore) Open(name string) (store.File, error) {
	if err := w.ctx.Err(); err != nil {
		return nil, err
	}
	f, err := w.Store.Open(name)
	if err != nil {
		return nil, err
	}
	return &watchedFile{File: f, store: w, name: name}, nil
}

type watchedFile struct {
	store.File
	store             *watchedStore
	name              string
	streamed, reached int64
}

func (f *watchedFile) Read(to []byte) (int, error) {
	if err := f.reach(f.streamed + int64(len(to))); err != nil {
		return 0, err
	}
	n, err := f.File.Read(to)
	f.streamed += int64(n)
	return n, err
}

func (f *watchedFile) ReadAt(to []byte, at int64) (int, error) {
	if err := f.reach(at + int64(len(to))); err != nil {
		return 0, err
	}
	n, err := f.File.ReadAt(to, at)
	if err == io.EOF && at+int64(n) < f.Size() { //nolint:errorlint // a worded error that wraps it says more
		err = msg.Err("audio.shrank", "path", store.Path(f.store.root, f.name))
	}
	return n, err
}

func (f *watchedFile) reach(offset int64) error {
	w, further := f.store, max(min(offset, f.Size())-f.reached, 0)
	if f.reached += further; w.advance != nil {
		w.advance(further)
	}
	if !f.Packed() {
		return w.ctx.Err()
	}
	if w.unpacked += further; w.unpacked > leastUnpacked {
		if info, err := os.Stat(w.root); err != nil || w.unpacked/mostExpansion > info.Size() {
			return msg.Err("audio.bomb", "path", w.root)
		}
	}
	return w.ctx.Err()
}
