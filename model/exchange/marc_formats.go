package exchange

import (
	"io"
	"time"

	"dtbmeta/model/draft"
	"dtbmeta/model/internal/marc"
)

var marcXMLFormat = format{
	name: MARCXML, extensions: []string{"xml"},
	recognise: func(in *input) bool { return in.isXML && marc.IsXML(in.text) },
	read:      func(f *File, in *input) error { return f.readMARC(marc.ReadXML(in.text)) },
	write:     func(w io.Writer) Writer { return marcWriter{marc.NewXMLWriter(w)} },
}

var binaryMARCFormat = format{
	name: "marc", extensions: []string{"mrc", "marc", "dat"}, binary: true,
	recognise: func(in *input) bool { return marc.IsBinary(in.data) },
	read:      func(f *File, in *input) error { return f.readMARC(marc.ReadBinary(in.data)) },
}

func (f *File) readMARC(entries []marc.Entry) error {
	for _, e := range entries {
		if e.Fault.IsZero() {
			f.add(recordOfMARC(e.Record))
		} else {
			f.add(&Record{origin: fromMARC, Fault: e.Fault})
		}
	}
	return nil
}

type marcWriter struct{ marc.XMLWriter }

func (w marcWriter) Add(d *draft.Draft) error { return w.Write(marcOf(stateOf(d), time.Now())) }
