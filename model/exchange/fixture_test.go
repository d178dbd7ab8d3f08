package exchange

import (
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"dtbmeta/assets"
	"dtbmeta/internal/msg"
	"dtbmeta/internal/userdir"
	"dtbmeta/model/book"
	"dtbmeta/model/catalog"
	"dtbmeta/model/draft"
)

const (
	daisy2, daisy3 = "daisy202", "daisy3"
	shared         = "../../../shared"
)

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

func ok(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func expect(t testing.TB, got, want string) {
	t.Helper()
	if got != want {
		t.Errorf("\n got: %s\nwant: %s", got, want)
	}
}

func open(dir, profile string) *draft.Draft {
	return must(draft.Open(must(book.Find(dir))[0], draft.Options{Profile: must(catalog.LoadProfile(profile))}))
}

// sampleIn copies a sample book and gives it values, written "creator=A|B", as edits that are not saved.
func sampleIn(t testing.TB, dir, name, profile string, values ...string) *draft.Draft {
	t.Helper()
	ok(t, os.CopyFS(dir, must(fs.Sub(assets.Samples, "samples/"+name))))
	d := open(dir, profile)
	for _, v := range values {
		key, texts, _ := strings.Cut(v, "=")
		if f := d.Schema().Field(catalog.Key(key)); f != nil {
			d.Replace(f, strings.Split(texts, "|"))
		} else {
			d.Add(key, texts)
		}
	}
	return d
}

func sample(t testing.TB, name, profile string, values ...string) *draft.Draft {
	t.Helper()
	t.Setenv(userdir.Override, t.TempDir())
	return sampleIn(t, filepath.Join(t.TempDir(), name), name, profile, values...)
}

func written(t testing.TB, data string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "incoming")
	ok(t, os.WriteFile(path, []byte(data), 0o600))
	return path
}

func exported(t testing.TB, format Format, drafts ...*draft.Draft) string {
	t.Helper()
	var out bytes.Buffer
	w := must(NewWriter(&out, format))
	for _, d := range drafts {
		ok(t, w.Add(d))
	}
	ok(t, w.Close())
	return out.String()
}

func preview(t testing.TB, d *draft.Draft, data string, mode Mode) *Preview {
	t.Helper()
	f, err := Open(written(t, data), d.Schema().Profile)
	ok(t, err)
	return NewPreview(d, f.Records[0], mode)
}

// outline gives each change as key=result, in brackets if it is not ticked, and then the faults.
func outline(p *Preview) string {
	var parts []string
	for _, c := range p.Changes {
		part := fmt.Sprintf("%s=%s", c.Key, strings.Join(c.Result, "|"))
		if !c.Ticked {
			part = "(" + part + ")"
		}
		parts = append(parts, part)
	}
	for _, fault := range p.Faults {
		parts = append(parts, fault.String())
	}
	return strings.Join(parts, "; ")
}

// items gives a field's items with their attributes.
func items(d *draft.Draft, key catalog.Key) string {
	var parts []string
	for _, item := range d.Items(d.Schema().Field(key)) {
		part := item.Value
		for _, a := range item.Attrs {
			part += fmt.Sprintf(" %s:%s", a.Name, a.Value)
		}
		parts = append(parts, part)
	}
	return strings.Join(parts, "|")
}

func ids(texts []msg.Text) string {
	var all []string
	for _, text := range texts {
		all = append(all, text.ID())
	}
	return strings.Join(all, " ")
}

func errorID(err error) string {
	var worded *msg.Error
	if errors.As(err, &worded) {
		return worded.Text.ID()
	}
	return fmt.Sprint(err)
}
