package compare

import (
	"bytes"
	"context"
	"errors"
	"io"
	"maps"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"dtbmeta/internal/msg"
	"dtbmeta/model/book"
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

// listing is the files in a book's folder.
type listing struct {
	store.Store
	root string
	// names holds the store's name for each name as seen from the book's folder, and sizes goes by the store's.
	names map[string]string
	sizes map[string]int64
}

func list(l book.Location) (*listing, error) {
	s, err := store.Open(l.Root, l.Zip)
	if err != nil {
		return nil, err
	}
	dir := path.Dir(store.Slashed(l.Entry))
	files := &listing{Store: s, root: l.Root, names: map[string]string{}}
	if files.sizes, err = s.Sizes(dir); err != nil {
		s.Close()
		return nil, msg.IO(l.Root, err)
	}
	for name := range files.sizes {
		if short := strings.TrimPrefix(path.Clean(store.Slashed(name)), dir+"/"); !store.IsLitter(short) {
			files.names[norm.NFC.String(short)] = name
		}
	}
	return files, nil
}

// differingFiles reads files of equal size to their ends: a chapter that was read again may be just as long.
func differingFiles(ctx context.Context, earlier, delivered book.Location) ([]File, error) {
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
	all := maps.Clone(was.names)
	maps.Copy(all, is.names)
	var files []File
	buffer := make([]byte, 128<<10)
	for _, name := range slices.Sorted(maps.Keys(all)) {
		switch old, current := was.names[name], is.names[name]; {
		case old == "":
			files = append(files, File{name, Added})
		case current == "":
			files = append(files, File{name, Removed})
		case was.sizes[old] != is.sizes[current]:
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
		return msg.IO(filepath.Join(sides[side].root, filepath.FromSlash(sides[side].names[name])), err)
	}
	for i, side := range sides {
		var err error
		if files[i], err = side.Open(side.names[name]); err != nil {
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
