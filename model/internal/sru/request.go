package sru

import (
	"cmp"
	"context"
	"crypto/tls"
	"errors"
	"io"
	"net"
	"net/http"
	"net/url"
	"strconv"
	"strings"
	"sync"
	"time"

	"dtbmeta"
	"dtbmeta/internal/msg"
)

const (
	maxReply     = 8 << 20
	maxRedirects = 5
	maxPause     = 10 * time.Second
)

var client = sync.OnceValue(func() *http.Client {
	transport := http.DefaultTransport.(*http.Transport).Clone()
	transport.Proxy = systemProxy()
	return &http.Client{Transport: transport, CheckRedirect: func(next *http.Request, before []*http.Request) error {
		// The user has been shown one server, and the query goes to no other.
		if first := before[0].URL; len(before) > maxRedirects || !strings.EqualFold(next.URL.Hostname(), first.Hostname()) ||
			first.Scheme == "https" && next.URL.Scheme != "https" || first.Scheme == next.URL.Scheme && first.Port() != next.URL.Port() {
			return http.ErrUseLastResponse
		}
		return nil
	}}
})

// turn holds the time of the latest answer. Whoever takes it may ask, so there is one request at a time.
var turn = func() chan time.Time {
	c := make(chan time.Time, 1)
	c <- time.Time{}
	return c
}()

// Search asks for some of a query's records, from a position that counts from 1. An
// error names the server and the cause, unless it is that of a cancelled context.
func (s Server) Search(ctx context.Context, query string, start, count int) (Reply, error) {
	s = s.withDefaults()
	address, ok := s.parsed()
	if !ok {
		return Reply{}, msg.Err("lookup.badAddress", "address", s.URL)
	}
	values := address.Query()
	version := cmp.Or(values.Get("version"), s.Version)
	values.Set("version", version)
	values.Set("operation", "searchRetrieve")
	values.Set("query", query)
	values.Set("recordSchema", cmp.Or(values.Get("recordSchema"), s.Schema))
	values.Set("startRecord", strconv.Itoa(start))
	values.Set("maximumRecords", strconv.Itoa(count))
	if strings.HasPrefix(version, "1.") {
		values.Set("recordPacking", "xml")
	}
	address.RawQuery = strings.ReplaceAll(values.Encode(), "+", "%20")
	body, err := s.inTurn(ctx, address)
	if err != nil {
		return Reply{}, s.explain(ctx, err)
	}
	return s.read(body)
}

func (s Server) inTurn(ctx context.Context, address *url.URL) ([]byte, error) {
	var last time.Time
	select {
	case last = <-turn:
	case <-ctx.Done():
		return nil, ctx.Err()
	}
	defer func() { turn <- time.Now() }()
	select {
	case <-time.After(time.Until(last.Add(min(time.Duration(s.Pause*float64(time.Second)), maxPause)))):
		return s.get(ctx, address)
	case <-ctx.Done():
		return nil, ctx.Err()
	}
}

func (s Server) get(ctx context.Context, address *url.URL) ([]byte, error) {
	request, err := http.NewRequestWithContext(ctx, http.MethodGet, address.String(), nil)
	if err != nil {
		return nil, err
	}
	request.Header.Set("User-Agent", "dtbmeta/"+dtbmeta.Version())
	response, err := client().Do(request)
	if err != nil {
		return nil, err
	}
	defer response.Body.Close()
	status := strings.TrimSpace(strconv.Itoa(response.StatusCode) + " " + http.StatusText(response.StatusCode))
	switch code := response.StatusCode; {
	case code == http.StatusTooManyRequests:
		return nil, msg.Err("lookup.tooMany", "server", s.Address())
	case code == http.StatusProxyAuthRequired:
		return nil, msg.Err("lookup.proxy", "server", s.Address(), "cause", status)
	case code == http.StatusUnauthorized || code == http.StatusForbidden:
		return nil, msg.Err("lookup.denied", "server", s.Address(), "status", status)
	case code/100 == 3:
		if other, err := response.Location(); err == nil {
			return nil, msg.Err("lookup.moved", "server", s.Address(), "other", Server{URL: other.String()}.Address())
		}
	}
	body, err := io.ReadAll(io.LimitReader(response.Body, maxReply+1))
	switch {
	case len(body) > maxReply:
		return nil, msg.Err("lookup.tooLarge", "server", s.Address())
	case err == nil && response.StatusCode != http.StatusOK && diagnostics(string(body)) == nil:
		return nil, msg.Err("lookup.status", "server", s.Address(), "status", status)
	}
	return body, err
}

func (s Server) explain(ctx context.Context, err error) error {
	var (
		worded      *msg.Error
		network     *net.OpError
		name        *net.DNSError
		certificate *tls.CertificateVerificationError
		request     *url.Error
	)
	if errors.As(err, &request) {
		err = request.Err // without the whole URL
	}
	switch server := s.Address(); {
	case errors.As(err, &worded):
		return err
	case errors.Is(ctx.Err(), context.Canceled):
		return ctx.Err()
	case errors.As(err, &network) && network.Op == "proxyconnect":
		return msg.Wrap(err, "lookup.proxy", "server", server, "cause", network.Err.Error())
	case ctx.Err() != nil || request != nil && request.Timeout():
		return msg.Wrap(err, "lookup.silent", "server", server)
	case errors.As(err, &name):
		return msg.Wrap(err, "lookup.noHost", "server", server)
	case errors.As(err, &certificate):
		return msg.Wrap(err, "lookup.certificate", "server", server, "cause", certificate.Err.Error())
	}
	return msg.Wrap(err, "lookup.unreachable", "server", s.Address(), "cause", strings.TrimSuffix(err.Error(), "."))
}
