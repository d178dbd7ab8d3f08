package journal

import (
	"bytes"
	"path/filepath"

	"dtbmeta/internal/msg"
)

// prepare checks that the changes can be made, and writes nothing. exact is as for prepareZip.
func (p place) prepare(changes []Change, exact *zipPatch) (work, error) {
	if p.zip {
		return p.prepareZip(changes, exact)
	}
	var w work
	planned := map[string]digest{}
	for _, c := range changes {
		data, name, info, err := p.read(c.Name)
		if err != nil {
			return work{}, err
		}
		if !bytes.Equal(data, c.Old) {
			return work{}, msg.Wrap(ErrChanged, "journal.changed", "path", p.shown(c.Name))
		}
		for _, path := range []string{p.path(name), filepath.Dir(p.path(name))} {
			if err := checkWritable(path); err != nil {
				return work{}, err
			}
		}
		d := newDelta(c)
		w.deltas = append(w.deltas, d)
		if other, twice := planned[name]; twice && other != d.New {
			return work{}, msg.Err("journal.twoNames", "path", p.path(name))
		} else if twice {
			continue
		}
		planned[name] = d.New
		w.files = append(w.files, replacement{
			name: name, seen: info, old: d.Old, new: d.New, write: bytesContent(c.New), writeOld: bytesContent(c.Old),
		})
	}
	return w, nil
}
