// Package uia lets Windows screen readers, such as NVDA, JAWS and Narrator, read a window through
// UI Automation. It is a COM server in pure Go, for amd64.
//
// It takes no snapshot until a client first asks for the window. Each element that it hands out
// holds only a node's ID, and answers from the latest snapshot on whatever thread it is called.
package uia
