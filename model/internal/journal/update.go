package journal

import (
	"os"
	"path/filepath"

	"dtbmeta/internal/msg"
)

// Update replaces or makes a small file that several users share, in one step and with no history.
// It holds the lock that saves use while next reads the file and works out its new bytes.
func Update(file string, next func() ([]byte, error)) error {
	p := place{root: file, zip: true, dir: filepath.Dir(file)}
	s, err := p.lock()
	if err != nil {
		return err
	}
	defer transaction{s}.end()
	data, err := next()
	if err != nil {
		return err
	}
	// The marker is open to whoever may write in the folder, as a new file should be.
	like := s.marker.Name()
	if info, err := os.Stat(file); err == nil {
		if like = file; info.Mode()&0o222 == 0 {
			return msg.Wrap(ErrReadOnly, "journal.readOnlyFile", "path", file)
		}
	}
	temp := s.marker.Name() + "." + string(newSide)
	defer func() { _ = remove(temp) }() // one that stays is removed by the next writer
	if err = remove(temp); err == nil {
		err = writeNew(temp, like, bytesContent(data))
	}
	if err == nil {
		err = rename(temp, file)
	}
	if err != nil {
		return replaceError(file, err)
	}
	return msg.IO(file, syncFolders(file))
}

// ReadShared reads such a file, waiting out the moment in which Windows replaces it.
func ReadShared(file string) (data []byte, err error) {
	err = patiently(func() error {
		data, err = os.ReadFile(file)
		return err
	})
	return data, err
}
