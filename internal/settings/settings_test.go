package settings

import (
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"dtbmeta/internal/userdir"
)

func stored(t *testing.T, text string) string {
	t.Helper()
	home := t.TempDir()
	t.Setenv(userdir.Override, home)
	file := filepath.Join(home, "settings.toml")
	if err := os.WriteFile(file, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	return file
}

func TestVersionOneOpensWholeAndSurvivesAnUpdate(t *testing.T) {
	stored(t, `version = 1
language = "fr"
profile = "ntl"
user = "QA desk"
raise_revision = true
theme = "dark"
zoom = 150
width = 1200
height = 700
recent = ["a", "b"]
columns = ["narrator"]`)
	if err := Update(func(s *Settings) { s.Remember("b") }); err != nil {
		t.Fatal(err)
	}
	want := Settings{
		Version: 1, Language: "fr", Profile: "ntl", User: "QA desk", RaiseRevision: true,
		Theme: "dark", Zoom: 150, Width: 1200, Height: 700, Recent: []string{"b", "a"}, Columns: []string{"narrator"},
	}
	if got, err := Load(); err != nil || !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v, %v", got, err)
	}
}

func TestSettingsThatCannotBeReadAreNotOverwritten(t *testing.T) {
	for text, want := range map[string]string{"version = 2": "later release", "zoom = = 1": "cannot be read"} {
		file := stored(t, text)
		err := Update(func(s *Settings) { s.Zoom = 200 })
		if now, _ := os.ReadFile(file); err == nil || !strings.Contains(err.Error(), want) || string(now) != text {
			t.Errorf("%q: %v, and the file holds %q", text, err, now)
		}
	}
}
