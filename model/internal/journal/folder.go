package journal

import (
	"bytes"
	"path/filepath"

	"dtbmeta/internal/msg"
)

// prepare checks that the changes can be made, and writes nothing. exact is as for prepareZip.
func (p place) prepare(changes []Change, exact *zipPatch, m *meter) (work, error) {
	if p.zip {
		return p.prepareZip(changes, exact, m)
	}
	var w work
	planned := map[string]digest{}
	for _, c := range changes {
		d, r, err := p.prepareFile(c, m)
		if err != nil {
			return work{}, err
		}
		name := r.name
		for _, path := range []string{p.path(name), filepath.Dir(p.path(name))} {
			if err := checkWritable(path); err != nil {
				return work{}, err
			}
		}
		w.deltas = append(w.deltas, d)
		if other, twice := planned[name]; twice && other != d.New {
			return work{}, msg.Err("journal.twoNames", "path", p.path(name))
		} else if twice {
			continue
		}
		planned[name], r.old, r.new = d.New, d.Old, d.New
		w.files = append(w.files, r)
	}
	return w, nil
}

func (p place) prepareFile(c Change, m *meter) (delta, replacement, error) {
	if c.Edits != nil {
		return p.prepareSplice(c, m)
	}
	data, name, info, err := p.read(c.Name)
	if err == nil && !bytes.Equal(data, c.Old) {
		err = msg.Wrap(ErrChanged, "journal.changed", "path", p.shown(c.Name))
	}
	return newDelta(c), replacement{name: name, seen: info, write: bytesContent(c.New), writeOld: bytesContent(c.Old)}, err
}
