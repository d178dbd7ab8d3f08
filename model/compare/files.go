package compare

import (
	"bytes"
	"context"
	"errors"
	"io"
	"maps"
	"path/filepath"
	"slices"

	"golang.org/x/text/unicode/norm"

	"dtbmeta/internal/msg"
	"dtbmeta/model/draft"
	"dtbmeta/model/internal/evidence"
	"dtbmeta/model/internal/private"
	"dtbmeta/model/internal/store"
)

// Change is what became of a file. Its text is the word that JSON has for it.
type Change string

// The changes.
const (
	Added   Change = "added"
	Removed Change = "removed"
	Changed Change = "changed"
)

// File is a file that is not in both deliveries with the same bytes.
type File struct {
	// Name is as seen from the book's folder.
	Name   string
	Change Change
}

// listing is the files in a book's folder, by their names in one spelling.
type listing struct {
	store.Store
	root  string
	files map[string]evidence.ListedFile
}

func list(d *draft.Draft) (*listing, error) {
	l, listed := d.Book().Location, private.Of(d.Contents()).Listing
	if listed.Err != nil {
		return nil, listed.Err
	}
	files := make(map[string]evidence.ListedFile, len(listed.Files))
	for _, f := range listed.Files {
		files[norm.NFC.String(f.Name)] = f
	}
	s, err := store.Open(l.Root, l.Zip)
	return &listing{s, l.Root, files}, err
}

// differingFiles reads files of equal size to their ends: a chapter that was read again may be just as long.
func differingFiles(ctx context.Context, earlier, delivered *draft.Draft) ([]File, error) {
	was, err := list(earlier)
	if err != nil {
		return nil, err
	}
	defer was.Close()
	is, err := list(delivered)
	if err != nil {
		return nil, err
	}
	defer is.Close()
	all := maps.Clone(was.files)
	maps.Copy(all, is.files)
	var files []File
	buffer := make([]byte, 128<<10)
	for _, name := range slices.Sorted(maps.Keys(all)) {
		switch old, current := was.files[name], is.files[name]; {
		case old.Name == "":
			files = append(files, File{name, Added})
		case current.Name == "":
			files = append(files, File{name, Removed})
		case old.Size != current.Size:
			files = append(files, File{name, Changed})
		default:
			equal, err := sameBytes(ctx, [2]*listing{was, is}, name, buffer)
			if err != nil {
				return nil, err
			}
			if !equal {
				files = append(files, File{name, Changed})
			}
		}
	}
	return files, nil
}

func sameBytes(ctx context.Context, sides [2]*listing, name string, buffer []byte) (bool, error) {
	var files [2]store.File
	failed := func(side int, err error) error {
		return msg.IO(filepath.Join(sides[side].root, filepath.FromSlash(sides[side].files[name].Stored)), err)
	}
	for i, side := range sides {
		var err error
		if files[i], err = side.Open(side.files[name].Stored); err != nil {
			return false, failed(i, err)
		}
		defer files[i].Close()
	}
	for half := len(buffer) / 2; ctx.Err() == nil; {
		var read [2][]byte
		for i, file := range files {
			n, err := io.ReadFull(file, buffer[i*half:(i+1)*half])
			if err != nil && !errors.Is(err, io.EOF) && !errors.Is(err, io.ErrUnexpectedEOF) {
				return false, failed(i, err)
			}
			read[i] = buffer[i*half:][:n]
		}
		if equal := bytes.Equal(read[0], read[1]); !equal || len(read[0]) < half {
			return equal, nil
		}
	}
	return false, ctx.Err()
}
