package exchange

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"dtbmeta/internal/msg"
	"dtbmeta/model/book"
	"dtbmeta/model/catalog"
	"dtbmeta/model/draft"
)

// File is what a file to import holds.
type File struct {
	Path string
	// Records is never empty, and at least one of them has no Fault.
	Records []*Record
	// Notes are about the file as a whole, such as a column that is no field. Show them with any preview.
	Notes []msg.Text
}

// Open reads a spreadsheet or a file of catalogue records, whose format
// it tells by content. Given a book, it reads that as FromBook does.
// The profile, Standard if nil, says which headers name fields.
func Open(path string, profile *catalog.Profile) (*File, error) {
	return OpenContext(context.Background(), path, profile, func(int) {})
}

// OpenContext is Open for a file that may take minutes. Only such a file can be stopped, and tells its progress in per cent.
func OpenContext(ctx context.Context, path string, profile *catalog.Profile, progress func(percent int)) (*File, error) {
	if profile == nil {
		profile = catalog.StandardProfile()
	}
	f := &File{Path: path}
	switch err := f.read(ctx, profile, progress); {
	case errors.Is(err, errUnknownFormat):
		var labels []string
		for _, known := range formats() {
			labels = append(labels, known.name.Label())
		}
		return nil, msg.Err("exchange.unknownFormat", "file", path, "formats", msg.List(labels, len(labels)))
	case err != nil:
		return nil, err
	case len(f.Records) == 0:
		return nil, msg.Err("exchange.noRecords", "file", path)
	case !slices.ContainsFunc(f.Records, func(r *Record) bool { return r.Fault.IsZero() }):
		return nil, msg.Err("exchange.unreadable", "file", path, "cause", f.Records[0].Fault.String())
	}
	return f, nil
}

func (f *File) read(ctx context.Context, profile *catalog.Profile, progress func(int)) error {
	if info, err := os.Stat(f.Path); err == nil && (info.IsDir() || strings.EqualFold(filepath.Ext(f.Path), ".zip")) {
		return f.readBook(profile)
	}
	if in, ok := openFeed(f.Path); ok {
		if feed, _ := detect(in, false); feed.streams {
			in.reached = func(offset int64) error {
				progress(int(100 * offset / in.onDisk.Size()))
				return ctx.Err()
			}
			return feed.read(f, in)
		}
	}
	data, err := readFile(f.Path)
	if err != nil {
		return err
	}
	in := &input{path: f.Path, profile: profile, data: data}
	if binary, ok := detect(in, true); ok {
		return binary.read(f, in)
	}
	switch err := in.decode(); {
	case err != nil || strings.TrimSpace(in.text) == "":
		return err
	case strings.EqualFold(in.root, "html") || strings.EqualFold(in.root, "package"):
		return f.readBook(profile)
	case strings.EqualFold(in.root, "workbook"):
		return msg.Err("sheet.xls", "file", f.Path)
	case in.guessed:
		f.Notes = append(f.Notes, msg.New("exchange.guessedEncoding", "file", f.Path))
	}
	text, _ := detect(in, false)
	err = text.read(f, in)
	for _, r := range f.Records {
		r.legacy = in.guessed
	}
	return err
}

func detect(in *input, binary bool) (format, bool) {
	for _, f := range slices.Backward(formats()) {
		if f.binary == binary && f.recognise(in) {
			return f, true
		}
	}
	return format{}, false
}

// add numbers a record, and puts it after the others.
func (f *File) add(r *Record) {
	r.Number = len(f.Records) + 1
	f.Records = append(f.Records, r)
}

func (f *File) readBook(profile *catalog.Profile) error {
	found, err := book.Find(f.Path)
	if err != nil {
		return err
	}
	if len(found) != 1 {
		return msg.Err("exchange.notOneBook", "file", f.Path)
	}
	d, err := draft.Open(found[0], draft.Options{Profile: profile})
	if err != nil {
		return err
	}
	f.Records = []*Record{FromBook(d)}
	return nil
}
