package exchange

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"net/url"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/BurntSushi/toml"

	"dtbmeta/internal/msg"
	"dtbmeta/internal/userdir"
	"dtbmeta/model/catalog"
	"dtbmeta/model/draft"
	"dtbmeta/model/internal/charset"
)

const (
	templateVersion = 1
	templateSuffix  = ".template.toml"
	maxTemplateName = 60
)

type templateFile struct {
	Version int            `toml:"version"`
	Items   []templateItem `toml:"item"`
}

type templateItem struct {
	Field catalog.Key `toml:"field"`
	// Name lets a profile's field be applied under another profile.
	Name  string            `toml:"name,omitempty"`
	Value string            `toml:"value"`
	Attrs map[string]string `toml:"attributes,omitempty"`
}

// templatePath escapes what some system forbids in a file's name. Names that differ only in case are one template everywhere.
func templatePath(name string) (string, error) {
	name = composed(catalog.OneLine(name))
	if name == "" || len([]rune(name)) > maxTemplateName {
		return "", msg.Err("template.badName")
	}
	names, err := Templates()
	if err != nil {
		return "", err
	}
	if i := slices.IndexFunc(names, func(other string) bool { return strings.EqualFold(other, name) }); i >= 0 {
		name = names[i]
	}
	var file strings.Builder
	for i, r := range name {
		if strings.ContainsRune(`<>:"/\|?*%.`, r) || i == 0 && isDeviceName(name) {
			fmt.Fprintf(&file, "%%%02X", r)
		} else {
			file.WriteRune(r)
		}
	}
	return userdir.Config("templates", file.String()+templateSuffix)
}

func isDeviceName(name string) bool {
	return slices.Contains([]string{"con", "prn", "aux", "nul", "com", "lpt"}, strings.TrimRight(strings.ToLower(name), "0123456789"))
}

// Templates lists the names of the user's templates.
func Templates() ([]string, error) {
	dir, err := userdir.Config("templates")
	if err != nil {
		return nil, err
	}
	files, err := os.ReadDir(dir)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, msg.IO(dir, err)
	}
	var names []string
	for _, file := range files {
		stem, ok := strings.CutSuffix(file.Name(), templateSuffix)
		if name, err := url.PathUnescape(stem); ok && err == nil {
			names = append(names, composed(name))
		}
	}
	slices.SortFunc(names, func(a, b string) int { return cmp.Compare(strings.ToLower(a), strings.ToLower(b)) })
	return names, nil
}

// SaveTemplate keeps some of a book's Portable fields under a name, in place of any template of that name.
func SaveTemplate(name string, d *draft.Draft, keys []catalog.Key) error {
	path, err := templatePath(name)
	if err != nil {
		return err
	}
	if old, _ := readTemplate(path); old.Version > templateVersion {
		return msg.Err("exchange.newer", "file", path)
	}
	file := templateFile{Version: templateVersion}
	for _, e := range FromBook(d).entries {
		for _, v := range e.values {
			item := templateItem{Field: e.key, Name: e.name, Value: v.text, Attrs: map[string]string{}}
			for _, a := range v.attrs {
				item.Attrs[string(a.Name)] = a.Value
			}
			if slices.Contains(keys, e.key) {
				file.Items = append(file.Items, item)
			}
		}
	}
	if file.Items == nil {
		return msg.Err("template.empty")
	}
	text, err := toml.Marshal(file)
	if err == nil {
		err = replaceFile(path, text)
	}
	return msg.IO(path, err)
}

func replaceFile(path string, data []byte) error {
	if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
		return err
	}
	temp, err := os.CreateTemp(filepath.Dir(path), "*.tmp")
	if err != nil {
		return err
	}
	defer os.Remove(temp.Name())
	_, err = temp.Write(data)
	if err = cmp.Or(err, temp.Sync(), temp.Close()); err != nil {
		return err
	}
	return os.Rename(temp.Name(), path)
}

// readTemplate gives the version even of a file whose other contents it cannot read.
func readTemplate(path string) (templateFile, error) {
	var file templateFile
	data, err := readFile(path)
	if err != nil {
		return file, err
	}
	text := charset.Decode(data).UTF8
	var head struct{ Version int }
	if err = toml.Unmarshal(text, &head); head.Version > templateVersion {
		return templateFile{Version: head.Version}, msg.Err("exchange.newer", "file", path)
	}
	if err = cmp.Or(err, toml.Unmarshal(text, &file)); err != nil || file.Version < 1 {
		return file, msg.Wrap(err, "template.damaged", "file", path)
	}
	return file, nil
}

// LoadTemplate returns a template as a record to preview.
func LoadTemplate(name string) (*Record, error) {
	path, err := templatePath(name)
	if err != nil {
		return nil, err
	}
	file, err := readTemplate(path)
	if err != nil {
		return nil, templateError(name, path, err)
	}
	r := &Record{Number: 1, origin: fromCopy, summary: catalog.OneLine(name)}
	for _, item := range file.Items {
		v := value{text: item.Value}
		for _, a := range ntlAttrs {
			v.attrs = append(v.attrs, attribute(a.attr, item.Attrs[string(a.attr)])...)
		}
		r.put(item.Field, item.Name, v)
	}
	return r, nil
}

// DeleteTemplate removes a template.
func DeleteTemplate(name string) error {
	path, err := templatePath(name)
	if err != nil {
		return err
	}
	return templateError(name, path, os.Remove(path))
}

func templateError(name, path string, err error) error {
	if errors.Is(err, fs.ErrNotExist) {
		return msg.Wrap(err, "template.unknown", "name", name)
	}
	return msg.IO(path, err)
}
