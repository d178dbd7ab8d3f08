package ui

import (
	"os"
	"path/filepath"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/storage"

	"dtbmeta/internal/booktest"
	"dtbmeta/internal/kit"
	"dtbmeta/internal/kit/look"
)

func TestABookOpensByDialogDropAndRecentList(t *testing.T) {
	two := booktest.Daisy202(t).FolderAt(filepath.Join(t.TempDir(), "salt road"))
	three := booktest.Z2005(t).Folder()
	d := sit(t, "")
	d.ctrl(fyne.KeyO)
	d.file(filepath.Join(two, "ncc.html"))
	d.Want("DAISY 2.02 ·")
	d.app.drop([]fyne.URI{storage.NewFileURI(three)})
	d.Settle()
	d.Want("Z39.86-2005 ·")

	d = sitAgain(t, "")
	d.Tap("salt road")
	d.Want("DAISY 2.02 ·")
}

func TestASampleIsAScratchCopyWithFaultsToMend(t *testing.T) {
	d := sit(t, "")
	for _, label := range []string{"DAISY 3 sample", "DAISY 2.02 sample"} {
		d.Menu("File", "Open a sample", label)
		d.Want("Scratch copy", "Error · Date")
	}
	d.Press(kit.CtrlShift(fyne.KeyK), kit.Ctrl(fyne.KeyS))
	d.Want("Saved")
	scratch := d.app.editor.Location().Root
	d.app.quit()
	d.Settle()
	if _, err := os.Stat(scratch); !os.IsNotExist(err) {
		t.Errorf("the scratch copy is still there: %v", err)
	}
}

func TestAFolderWithAnNCCAndAPackageAsksWhich(t *testing.T) {
	dir := booktest.Daisy202(t).Put("package.opf", booktest.NIMAS(t).Files["package.opf"]).Folder()
	d := sit(t, dir)
	d.Want("Which book?", "ncc.html", "package.opf")
	d.Keys(fyne.KeyDown, fyne.KeyReturn)
	d.Want("NIMAS 1.1 ·", "Grade level")
}

func TestWhatIsNoBookSaysSo(t *testing.T) {
	page := t.TempDir()
	booktest.Write(t, filepath.Join(page, "ncc.html"), "<html><body>Hello</body></html>")
	for path, want := range map[string]string{page: "is a web page", t.TempDir(): "cannot be opened", filepath.Join(page, "gone"): "does not exist"} {
		d := sit(t, path)
		d.Want(want)
		d.Keys(fyne.KeyEscape)
		d.Want("Try a sample")
	}
}

func TestZoomThemeAndSizeAreRemembered(t *testing.T) {
	d := sit(t, "")
	d.Press(kit.Ctrl(fyne.KeyEqual), kit.Ctrl(fyne.KeyEqual))
	d.Menu("View", "Theme", "High contrast")
	zoomed := look.Em(1)
	d.Window.Resize(fyne.NewSize(900, 600))
	d.ctrl(fyne.KeyQ)
	d = sitAgain(t, "")
	if p := d.app.prefs; look.Em(1) != zoomed || p.Zoom <= 100 || p.Theme != string(look.HighContrast) || p.Width != 900 {
		t.Errorf("the settings came back as %+v", p)
	}
}
