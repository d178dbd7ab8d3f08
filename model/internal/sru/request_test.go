package sru

import (
	"net/http"
	"net/http/httptest"
	"testing"
)

// The proxy is only chosen here. Nothing is sent.
func TestTheProxyOfTheEnvironmentIsChosen(t *testing.T) {
	t.Setenv("HTTPS_PROXY", "http://127.0.0.1:3128")
	t.Setenv("NO_PROXY", "near.invalid")
	choose := client().Transport.(*http.Transport).Proxy
	far, _ := choose(httptest.NewRequest(http.MethodGet, "https://far.invalid/sru", nil))
	near, _ := choose(httptest.NewRequest(http.MethodGet, "https://near.invalid/sru", nil))
	if far == nil || far.Host != "127.0.0.1:3128" || near != nil {
		t.Errorf("got %v and %v", far, near)
	}
}
