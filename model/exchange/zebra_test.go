package exchange

import (
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"testing"
	"time"

	"dtbmeta/model/draft"
)

// zebra starts the server that Koha uses, loaded with binary MARC, and returns its address.
func zebra(t *testing.T, records string) string {
	tables, _ := filepath.Glob("/usr/share/idzebra-2.0/tab")
	if _, err := exec.LookPath("zebrasrv"); err != nil || tables == nil {
		t.Skip("Zebra is not installed")
	}
	free := must(net.Listen("tcp", "127.0.0.1:0"))
	address, dir := free.Addr().String(), t.TempDir()
	for name, text := range map[string]string{
		"books.mrc": records,
		"zebra.cfg": "profilePath: .:" + tables[0] + "\nattset: bib1.att\nrecordType: grs.marcxml.books\nencoding: utf-8\n",
		"books.abs": "attset bib1.att\nmarc usmarc.mar\nesetname F @\nmelm 534$z ISBN\nmelm 720$a Author\nmelm 245 Title\n",
		"cql.txt": "set.dc = info:srw/cql-context-set/1/dc-v1.1\nset.bath = http://zing.z3950.org/cql/bath/2.0/\nindex.bath.isbn = 1=7\n" +
			"index.dc.title = 1=4\nindex.dc.creator = 1=1003\nrelation.eq = 2=3\nstructure.* = 4=1\nposition.any = 3=3\n",
		"server.xml": `<yazgfs><listen id="l">tcp:` + address + `</listen><server listenref="l"><config>zebra.cfg</config><cql2rpn>cql.txt</cql2rpn>
<retrievalinfo><retrieval syntax="xml" name="marcxml"><backend syntax="usmarc" name="F"><marc inputformat="marc" outputformat="marcxml" inputcharset="utf-8"/>
</backend></retrieval></retrievalinfo></server></yazgfs>`,
	} {
		ok(t, os.WriteFile(filepath.Join(dir, name), []byte(text), 0o600))
	}
	index, serve := exec.Command("zebraidx", "update", "books.mrc"), exec.Command("zebrasrv", "-T", "-f", "server.xml")
	index.Dir, serve.Dir = dir, dir
	if said, err := index.CombinedOutput(); err != nil {
		t.Fatalf("%v: %s", err, said)
	}
	ok(t, free.Close())
	ok(t, serve.Start())
	t.Cleanup(func() {
		_ = serve.Process.Kill()
		_ = serve.Wait()
	})
	for range 600 {
		if connection, err := net.Dial("tcp", address); err == nil {
			connection.Close()
			return "http://" + address + "/Default"
		}
		time.Sleep(50 * time.Millisecond)
	}
	t.Fatal("Zebra did not start")
	return ""
}

func TestOurRecordsLoadIntoZebraAndAreFound(t *testing.T) {
	books := []*draft.Draft{
		sample(t, daisy2, "", "title=Tide tables", "creator=Sample, Alex", "source=0306406152", "rights=Ours"),
		sample(t, daisy3, "", `title=The "tide" or not?`, "creator=Other, Sam", "source="),
	}
	address := zebra(t, exported(t, MARC, books...))
	for _, version := range []string{"", "?version=1.2", "?version=2.0"} {
		in := must(FindCatalogue(address + version))
		hits := must(in.Search(t.Context(), Query{ISBN: tidesISBN}))
		if !hits.Sure {
			t.Fatalf("%s: %+v", version, hits)
		}
		expect(t, first(hits.Match.texts(keyRights)), "Ours")
		if hits = must(in.Search(t.Context(), QueryOf(books[1]))); !hits.Sure {
			t.Errorf("%s: %+v", version, hits)
		}
		expect(t, must(in.Search(t.Context(), Query{Title: "tide"})).Doubt.ID(), "lookup.several")
		expect(t, must(in.Search(t.Context(), Query{Title: "desert"})).Doubt.ID(), "lookup.none")
	}
	ok(t, AddCatalogue("wrong", address, true))
	_, err := must(FindCatalogue("wrong")).Search(t.Context(), Query{Title: "tide"})
	expect(t, errorID(err), "lookup.diagnostic")
}
