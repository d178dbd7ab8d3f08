package sru

import (
	"errors"
	"testing"

	"dtbmeta/internal/msg"
	"dtbmeta/internal/srutest"
)

func FuzzReply(f *testing.F) {
	f.Add([]byte(srutest.Reply(2, srutest.Record("Tides", "Ek", ""), "<diagnostic><message>No</message><details>x</details></diagnostic>")))
	f.Add([]byte("<!DOCTYPE html><form>"))
	f.Fuzz(func(t *testing.T, body []byte) {
		var worded *msg.Error
		if reply, err := (Server{}).read(body); err != nil && !errors.As(err, &worded) || err == nil && reply.Sent == 0 && reply.Diagnostics != nil {
			t.Fatalf("%+v, %v", reply, err)
		}
	})
}
