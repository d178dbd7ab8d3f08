// Package promises has only tests: that the Go API and the rule names of each release still stand,
// and that each package imports only what its layer may.
package promises
