package catalog

import (
	"cmp"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"dtbmeta/internal/booktest"
)

func TestEveryFieldIsDescribedAndItsExampleIsValid(t *testing.T) {
	for _, p := range BuiltIn() {
		for _, standard := range Standards() {
			for _, f := range p.For(standard).Fields {
				if f.Label() == "" || f.Help() == "" || f.Example == "" || strings.Contains(f.Marker(), ".") {
					t.Errorf("%s, %s: %s lacks a label, help, example or marker", p.Name, standard, f.Key)
				}
				if len(f.Values) == 0 && f.pattern == nil && f.Judge(f.Example, "") != nil {
					t.Errorf("%s, %s: the example of %s is wrong", p.Name, standard, f.Key)
				}
			}
		}
	}
}

func TestStandardsDiffer(t *testing.T) {
	in := StandardProfile().For
	for name, holds := range map[string]bool{
		"2.02 has one producer":         !in(Daisy202).Field("producer").Repeats && in(Z2005).Field("producer").Repeats,
		"2002 has no multimediaContent": in(Z2002).Field(MultimediaContent) == nil,
		"NIMAS needs no total time":     in(NIMAS).Field(TotalTime).Obligation == Optional,
		"NIMAS needs rights":            in(NIMAS).Field("rights").Obligation == Mandatory,
		"NIMAS wants an edition":        in(NIMAS).Field("nimas.sourceEdition").IfKnown(),
		"older names are read":          in(Daisy202).Match("DC.title", false).Key == Title && in(Daisy202).Match("ncc:page-normal", false).Key == PageNormal,
		"a meta is no element":          in(Z2005).Match("dc:Title", false) == nil,
	} {
		if !holds {
			t.Error("not so:", name)
		}
	}
	for _, name := range []string{"ncc:narrator", "DTB:NARRATOR", "narrator", "Narrator"} {
		if f := in(Z2005).Lookup(name); f == nil || f.Name != "dtb:narrator" {
			t.Errorf("%s was not found", name)
		}
	}
}

func profileFrom(t *testing.T, text string) (*Profile, error) {
	t.Helper()
	dir := t.TempDir()
	for name, content := range map[string]string{"house.toml": text, "genres.txt": "\xEF\xBB\xBF# kinds\r\nPoetry\r\n\r\nDrama\r\n"} {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(content), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	return LoadProfile(filepath.Join(dir, "house.toml"))
}

const profileHead = "version = 1\nname = 'House'\n"

func TestAProfileChangesFields(t *testing.T) {
	p, err := profileFrom(t, "\xEF\xBB\xBF"+profileHead+`
[fields."dc:Type"]
label = "Genre"
values_file = "genres.txt"
[fields.publisher]
fixed = "Us"
[fields.uid]
pattern = 'a\d'
message = "Ask the desk."
[fields.shelf]
obligation = "mandatory"`)
	if err != nil {
		t.Fatal(err)
	}
	s := p.For(Daisy202)
	judgeAll(t, s.Lookup("genre"), map[string]string{"Drama": "ok", "poetry": "error=Poetry", "# kinds": "error"})
	judgeAll(t, s.Field(Publisher), map[string]string{"Us": "ok", "Them": "error=Us"})
	if value, flaw := s.Field(Publisher).Accept("Them", ""); value != "Them" || flaw == nil {
		t.Errorf("another publisher was accepted as %q", value)
	}
	if flaw := s.Field(Identifier).Judge("a12", ""); flaw == nil || flaw.Text.String() != "Ask the desk." {
		t.Errorf("pattern: %v", flaw)
	}
	if f := s.Match("prod:shelf", false); f == nil || f.Obligation != Mandatory {
		t.Errorf("added field: %+v", f)
	}
}

func TestAMistakeInAProfileIsReportedWithItsLine(t *testing.T) {
	for text, want := range map[string]string{
		"name = 'x'":              "line 1: A profile starts with",
		"\nversion = 2\nname = 3": "line 2: This profile was written for a later",
		profileHead + "[fields.title]\nlabel = Name":                            "line 4: This is not valid TOML",
		profileHead + "[fields.title]\n\nhidden = 'yes'":                        "line 5: “hidden” has the wrong kind",
		profileHead + "[fields.date]\nlabel = 'x'\n[fields.title]\nlable = 'x'": "line 6: “lable” is not a setting",
		profileHead + "[fields.title]\nobligation = 'optional'":                 "line 4: The standards ask more",
		profileHead + "[fields.type]\nobligation = 'must'":                      "line 4: “must” is not one of",
		profileHead + "[fields.narator]\nobligation = 'mandatory'":              "line 3: There is no field “narator”",
		profileHead + "[fields.shelf]\nname = 'shelf'":                          "line 4: “shelf” cannot be stored",
		profileHead + "[fields.type]\npattern = '('":                            "line 4: The pattern is not",
		profileHead + "[fields.type]\nvalues_file = 'absent.txt'":               "absent.txt does not exist",
		profileHead + "[fields.date]\ndefault = '2023-02-30'":                   "line 4: There is no 30 February",
		profileHead + "[fields.language]\nvalues = ['en', 'Swedish']":           "line 4: “Swedish” is not a language code",
		profileHead + "[fields.language]\nfixed = 'swe'":                        "line 4: DAISY books write",
		profileHead + "standards = ['daisy3']\n[fields.x]\nname = 'dc:Title'":   "line 5: “dc:Title” is already a field",
		profileHead + "[fields.title]\n[fields.'dc:title']":                     "line 4: The field “dc:title” is described twice",
	} {
		if _, err := profileFrom(t, text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", text, err, want)
		}
	}
}

func TestAProfileIsFoundByNameInTheUsersFolder(t *testing.T) {
	booktest.Home(t)
	booktest.Write(t, filepath.Join(os.Getenv("DTBMETA_HOME"), "profiles", "house.toml"), profileHead)
	t.Chdir(booktest.Daisy202(t).Put("house/notes.txt", "a folder of that name is no profile").Folder())
	if p, err := LoadProfile("house"); err != nil || p.Name != "House" {
		t.Errorf("got %v, %v", p, err)
	}
	if _, err := LoadProfile("other"); err == nil || !strings.Contains(err.Error(), "no profile called") {
		t.Errorf("got %v", err)
	}
}

func TestTheManualDescribesEverySettingAndItsExampleLoads(t *testing.T) {
	manual, err := os.ReadFile("../../docs/profiles.md")
	if err != nil {
		t.Fatal(err)
	}
	for _, setting := range reflect.VisibleFields(reflect.TypeFor[fieldRule]()) {
		name := cmp.Or(setting.Tag.Get("toml"), strings.ToLower(setting.Name))
		if setting.IsExported() && !strings.Contains(string(manual), "`"+name+"`") {
			t.Errorf("%s is not described", name)
		}
	}
	_, example, _ := strings.Cut(string(manual), "```toml")
	example, _, _ = strings.Cut(example, "```")
	if p, err := profileFrom(t, example); err != nil || p.For(Z2005).Lookup("Shelf mark") == nil {
		t.Errorf("the example gave %v", err)
	}
}

func TestAProfileIsReadAsEditorsSaveItOrRefused(t *testing.T) {
	for _, text := range []string{"version = 1\r\nname = 'Sk\xF6ld'\x1A", "version\u00A0=\u00A01\rname = 'Sköld'"} {
		if p, err := profileFrom(t, text); err != nil || p.Name != "Sköld" {
			t.Errorf("%q: got %v, %v", text, p, err)
		}
	}
	for _, name := range []string{"\x83\x5C\x83\x93", "\xD1\xEE\xEB\xFC", "Bia\xB3ystok"} {
		if _, err := profileFrom(t, "version = 1\nname = '"+name+"'"); err == nil || !strings.Contains(err.Error(), "line 2: The letters") {
			t.Errorf("%q: got %v", name, err)
		}
	}
}
