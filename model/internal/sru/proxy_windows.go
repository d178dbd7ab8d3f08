package sru

import "github.com/mattn/go-ieproxy"

// systemProxy follows the environment, and else Windows' own settings, a set-up script included.
var systemProxy = ieproxy.GetProxyFunc
