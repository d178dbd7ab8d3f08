package ui

import (
	"math/rand/v2"
	"path/filepath"
	"testing"

	"fyne.io/fyne/v2"

	"dtbmeta/internal/booktest"
	"dtbmeta/internal/kit"
	"dtbmeta/internal/kit/layout"
	"dtbmeta/internal/speech/speechtest"
)

// Whatever keys are pressed, nothing panics, the focus is never lost to the eye or to a reader, and every save goes through.
func TestRandomKeys(t *testing.T) {
	keys := []kit.Key{kit.Shift(fyne.KeyTab), kit.Shift(fyne.KeyF8), kit.CtrlShift(fyne.KeyK), kit.CtrlShift(fyne.KeyN)}
	for _, name := range []fyne.KeyName{
		fyne.KeyTab, fyne.KeyTab, fyne.KeyTab, fyne.KeyReturn, fyne.KeyReturn, fyne.KeySpace, fyne.KeyDown, fyne.KeyBackspace,
		fyne.KeyEscape, fyne.KeyEscape, fyne.KeyF6, fyne.KeyF8, fyne.KeyF8,
	} {
		keys = append(keys, kit.Bare(name))
	}
	for _, name := range []fyne.KeyName{
		fyne.KeyA, fyne.KeyN, fyne.KeyD, fyne.KeyT, fyne.KeyK, fyne.KeyZ, fyne.KeyY, fyne.KeyS, fyne.KeyF, fyne.KeyG, fyne.KeyUp, fyne.KeyDown,
	} {
		keys = append(keys, kit.Ctrl(name))
	}
	words := []string{"a", "2020/3/5", "é & <", "dc:title", "en"}
	for seed, b := range []*booktest.Book{booktest.Daisy202(t), booktest.Z2005(t), booktest.Daisy20(t)} {
		random := rand.New(rand.NewPCG(uint64(seed), 1))
		d := sit(t, filepath.Join(b.Folder(), b.Entry))
		if seed == 1 {
			listen(d)
		}
		var done []string
		for range 250 {
			if word, key := words[random.IntN(len(words))], keys[random.IntN(len(keys))]; random.IntN(5) == 0 {
				done = append(done, word)
				d.Type(word)
			} else {
				done = append(done, key.String())
				d.Press(key)
			}
			lost := !d.Window.InDialog() && !layout.Usable(d.Window.Content(), d.Window.Focused())
			if tree := d.Window.Bridge().Tree(); tree != nil {
				lost = lost || tree.Focus == nil || len(speechtest.Unnamed(tree)) > 0
			}
			if t.Failed() || lost || d.Sees("was not saved") {
				t.Fatalf("seed %d, focus lost: %v, after %q; the window shows %.80q", seed, lost, done[max(len(done)-12, 0):], d.Texts())
			}
		}
	}
}
