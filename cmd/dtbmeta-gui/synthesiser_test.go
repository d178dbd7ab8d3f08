//go:build linux

package main

import (
	"bufio"
	"fmt"
	"html"
	"net"
	"regexp"
	"strings"
	"sync"
	"testing"
)

// synthesiser stands where Speech Dispatcher would, and writes down what it is asked to say.
// It knows just enough of that program's protocol, SSIP, to satisfy Orca.
type synthesiser struct {
	sync.Mutex
	said []string
}

func newSynthesiser(t testing.TB, socket string) *synthesiser {
	listener, err := net.Listen("unix", socket)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { listener.Close() })
	s := &synthesiser{}
	go func() {
		for {
			client, err := listener.Accept()
			if err != nil {
				return
			}
			go s.serve(client)
		}
	}()
	return s
}

var markup = regexp.MustCompile(`<[^>]*>`)

func (s *synthesiser) serve(client net.Conn) {
	defer client.Close()
	for lines := bufio.NewScanner(client); lines.Scan(); {
		verb, rest, _ := strings.Cut(lines.Text(), " ")
		reply := "200 OK"
		switch strings.ToUpper(verb) {
		case "SPEAK":
			fmt.Fprint(client, "230 OK RECEIVING DATA\r\n")
			var text []string
			for lines.Scan() && lines.Text() != "." {
				text = append(text, lines.Text())
			}
			rest = html.UnescapeString(markup.ReplaceAllString(strings.Join(text, " "), ""))
			fallthrough
		case "CHAR", "KEY":
			s.Lock()
			s.said = append(s.said, strings.Join(strings.Fields(rest), " "))
			s.Unlock()
			reply = "225-1\r\n225 OK MESSAGE QUEUED"
		case "HISTORY", "GET":
			reply = "240-1\r\n240 OK"
		}
		fmt.Fprint(client, reply, "\r\n")
	}
}

// transcript returns what has been said since it was last forgotten.
func (s *synthesiser) transcript(forget bool) string {
	s.Lock()
	defer s.Unlock()
	text := strings.Join(s.said, " | ")
	if forget {
		s.said = nil
	}
	return text
}
