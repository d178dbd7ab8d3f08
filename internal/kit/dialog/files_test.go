package dialog_test

import (
	"os"
	"path/filepath"
	"testing"

	"fyne.io/fyne/v2"

	"dtbmeta/internal/kit/dialog"
	"dtbmeta/internal/kit/kittest"
)

// choose opens a chooser on a small tree, and returns the tree and where the answer will be.
func choose(t *testing.T, request dialog.FileRequest) (ui *kittest.UI, folder string, chosen *string) {
	t.Helper()
	folder, chosen = t.TempDir(), new(string)
	if err := os.Mkdir(filepath.Join(folder, "inner"), 0o755); err != nil {
		t.Fatal(err)
	}
	for _, name := range []string{"old.csv", "other.txt", "inner/deep.CSV"} {
		if err := os.WriteFile(filepath.Join(folder, name), []byte("kept"), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	ui = kittest.New(t)
	request.Folder, request.Extensions = folder, []string{"csv"}
	dialog.ChooseFile(ui.Window, request, func(path string) { *chosen = path })
	return ui, folder, chosen
}

func TestOpenFileFromTheList(t *testing.T) {
	ui, folder, chosen := choose(t, dialog.FileRequest{Kind: dialog.OpenFile})
	ui.Want("old.csv")
	ui.WantNot("other.txt")
	ui.Keys(fyne.KeyDown, fyne.KeyDown, fyne.KeyReturn)
	ui.Type("d\n")
	kittest.Equal(t, *chosen, filepath.Join(folder, "inner", "deep.CSV"))
	kittest.Equal(t, ui.Window.InDialog(), false)
}

func TestTypedPaths(t *testing.T) {
	ui, folder, chosen := choose(t, dialog.FileRequest{Kind: dialog.OpenFolder})
	ui.Type("absent\n")
	ui.Want("does not exist")
	ui.Replace(`"` + filepath.Join(folder, "inner") + `"` + "\n")
	kittest.Equal(t, *chosen, filepath.Join(folder, "inner"))
}

func TestOpenFolderRefusesAFile(t *testing.T) {
	ui, folder, chosen := choose(t, dialog.FileRequest{Kind: dialog.OpenFolder})
	ui.WantNot("old.csv")
	ui.Type("old.csv\n")
	ui.Want("is a file")
	ui.Keys(fyne.KeyDown, fyne.KeyDown)
	ui.Tap("Open")
	kittest.Equal(t, *chosen, filepath.Join(folder, "inner"))
}

func TestSaveCreatesNothing(t *testing.T) {
	ui, folder, chosen := choose(t, dialog.FileRequest{Kind: dialog.SaveFile, Name: "new.csv"})
	ui.Keys(fyne.KeyDown, fyne.KeyDown, fyne.KeyReturn)
	ui.Tap("Save")
	kittest.Equal(t, *chosen, filepath.Join(folder, "inner", "new.csv"))
	_, err := os.Stat(*chosen)
	kittest.Equal(t, os.IsNotExist(err), true)
}

func TestSaveAsksBeforeReplacing(t *testing.T) {
	ui, folder, chosen := choose(t, dialog.FileRequest{Kind: dialog.SaveFile})
	ui.Type("absent/x\n")
	ui.Want("does not exist")
	ui.Replace("old\n")
	ui.Want("already exists")
	ui.Keys(fyne.KeyReturn)
	kittest.Equal(t, *chosen, "")
	ui.Keys(fyne.KeyReturn)
	ui.Tap("Replace")
	kittest.Equal(t, *chosen, filepath.Join(folder, "old.csv"))
	content, _ := os.ReadFile(*chosen)
	kittest.Equal(t, string(content), "kept")
}
