package catalog_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"dtbmeta/internal/booktest"
	"dtbmeta/model/catalog"
	_ "dtbmeta/model/check" // declares the rules
	"dtbmeta/model/internal/private"
)

func load(t *testing.T, text string) (*catalog.Profile, error) {
	file := filepath.Join(t.TempDir(), "house.toml")
	booktest.Write(t, file, "version = 1\nname = 'House'\n"+text)
	return catalog.LoadProfile(file)
}

func TestAMistakeInAGateIsReportedWithItsLine(t *testing.T) {
	const relation = "[[relations]]\nfield = 'title'\nrequired = true\n"
	for text, want := range map[string]string{
		"[rules]\nplaceholder = 'error'\nplacholder = 'error'": "line 5: There is no rule “placholder”. Did you mean “placeholder”?",
		"[rules]\nspelling = 'off'":                            "line 4: There is no rule “spelling”. A rule",
		"[rules]\nplaceholder = 'fatal'":                       "line 4: “fatal” is not one of",
		"[rules]\nplaceholder = false":                         "line 4: “placeholder” takes text",
		"[rules]\n\ndate-invalid = 'warning'":                  "line 5: “date-invalid” finds errors of the standard",
		"rules = 'strict'":                                     "line 3: “rules” is a heading",
		"[audio]\nchannels = 1\nsample_rates = [44.1]":         "line 5: “sample_rates” takes whole numbers",
		"[audio]\nbit_rates = [64000]":                         "line 4: “bit_rates” takes whole numbers",
		"[audio]\nmin_bit_rate = 64\nmax_bit_rate = 32":        "line 5: “max_bit_rate” takes whole numbers from 64",
		"[audio]\nformats = []":                                "line 4: “formats” is empty",
		"[audio]\nformats = ['mp3', 'mpeg']":                   "line 4: “mpeg” is not one of",
		"[Audio]\n\nsample_rate = 22050":                       "line 5: “sample_rate” is not a setting under this heading. Those are: formats, sample_rates",
		"[audio]\nconstant_bit_rate = 'yes'":                   "line 4: “constant_bit_rate” takes true or false",
		"[files]\nmax_size = 650":                              "line 4: “650” is not a size",
		"[files]\nmax_size = '1,024 KB'":                       "line 4: “1,024 KB” is not a size",
		"[files]\nencodings = 'unicode-ish'":                   "line 4: “unicode-ish” is not an encoding",
		"[files]\nnames = 'a[0-9.mp3'":                         "line 4: “a[0-9.mp3” is not a pattern",
		"[files]\nnames = '{uid.mp3'":                          "line 4: The braces",
		"[files]\nnames = '{nid}.mp3'":                         "line 4: There is no field “nid”",
		"[files.limits]\nnames = '*'":                          "line 3: There may be several of these",
		"[files]\n[[files.limits]]\nnames = '*'\nmin_count = 1\n[[files.limits]]\nnames = '*'": "line 7: A limit needs",
		relation + "[[relations]]\nfield = 'titel'\nrequired = true\n" + relation:              "line 7: There is no field “titel”",
		relation + "equal = 'x'\n" + relation + "equal = 'x'":                                  "line 6: “equal” is not a setting",
		relation + "[[relations]]\nfield = 'title'":                                            "line 6: A relation needs",
		relation + "is = 0":                                               "line 3: “is”, “is_not”",
		relation + "when = 'uid'\nmatches = '('":                          "line 7: The pattern is not",
		"[fields.title]\nattributes = ['role']":                           "line 4: “role” is not one of",
		"[fields.creator]\n\nattributes = { role = 'zzq' }":               "line 5: “zzq” is not a role code",
		"[fields.creator.attributes]\nfile-as = true\ncolour = 'red'":     "line 5: “colour” is not one of",
		"[fields.creator]\nlabel = 'x'\nattributes = { file-as = false }": "line 5: “file-as” takes text",
	} {
		if _, err := load(t, text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", text, err, want)
		}
	}
}

func TestTheManualsGateLoads(t *testing.T) {
	manual, err := os.ReadFile("../../docs/profiles.md")
	if err != nil {
		t.Fatal(err)
	}
	example, _, _ := strings.Cut(strings.Split(string(manual), "```toml")[2], "```")
	if p, err := load(t, example); err != nil || len(private.Of(p).Relations) != 2 || len(private.Of(p).Files.Limits) != 2 {
		t.Errorf("the example gave %v", err)
	}
}

func TestAUsersOwnProfileKeepsItsName(t *testing.T) {
	booktest.Home(t)
	booktest.Write(t, filepath.Join(os.Getenv("DTBMETA_HOME"), "profiles", "nlb.toml"), "version = 1\nname = 'Ours'")
	for name, want := range map[string]string{"nlb": "Ours", "nlb-example": "NLB (unofficial example)", "NLS": "NLS (unofficial example)"} {
		if p, err := catalog.LoadProfile(name); err != nil || p.Name != want {
			t.Errorf("%s: got %v, %v", name, p, err)
		}
	}
}
