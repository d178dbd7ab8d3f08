//go:build !windows

package sru

import (
	"net/http"
	"net/url"
)

func systemProxy() func(*http.Request) (*url.URL, error) { return http.ProxyFromEnvironment }
