package exchange

import (
	"io"
	"time"

	"dtbmeta/internal/msg"
	"dtbmeta/internal/settings"
	"dtbmeta/model/draft"
	"dtbmeta/model/internal/marc"
)

var marcXMLFormat = format{
	name: MARCXML, extensions: []string{"xml"},
	recognise: func(in *input) bool { return in.isXML && marc.IsXML(in.text) },
	read:      func(f *File, in *input) error { return f.readMARC(marc.ReadXML(in.text)) },
	write: func(w io.Writer) Writer {
		out := marc.NewXMLWriter(w)
		return newMARCWriter(out.Write, out.Close)
	},
}

var binaryMARCFormat = format{
	name: MARC, extensions: []string{"mrc", "marc", "dat"}, binary: true,
	recognise: func(in *input) bool { return marc.IsBinary(in.data) },
	read:      func(f *File, in *input) error { return f.readMARC(marc.ReadBinary(in.data)) },
	write: func(w io.Writer) Writer {
		return newMARCWriter(func(r marc.Record) error {
			data, fault := r.Binary()
			if !fault.IsZero() {
				return msg.Err("marc.cannotHold", "title", brief(first(r.First("245").Titles())), "cause", fault.String())
			}
			_, err := w.Write(data)
			return err
		}, func() error { return nil })
	},
}

var mnemonicFormat = format{
	name: "mrk", extensions: []string{"mrk"},
	recognise: func(in *input) bool { return marc.IsMnemonic(in.text) },
	read:      func(f *File, in *input) error { return f.readMARC(marc.ReadMnemonic(in.text)) },
}

func (f *File) readMARC(entries []marc.Entry) error {
	for _, e := range entries {
		if e.Fault.IsZero() {
			r := recordOfMARC(e.Record)
			r.unplaced = append(e.Notes, r.unplaced...)
			f.add(r)
		} else {
			f.add(&Record{origin: fromCatalogue, Fault: e.Fault})
		}
	}
	return nil
}

type marcWriter struct {
	agency string
	write  func(marc.Record) error
	close  func() error
}

func newMARCWriter(write func(marc.Record) error, close func() error) marcWriter {
	chosen, _ := settings.Load() // every front end tells of settings that cannot be read
	return marcWriter{chosen.Agency, write, close}
}

func (w marcWriter) Add(d *draft.Draft) error {
	return w.write(marcOf(stateOf(d), w.agency, time.Now()))
}

func (w marcWriter) Close() error { return w.close() }
