package msg

import (
	"os"
	"strings"
	"testing"

	"golang.org/x/sys/windows"
)

func TestWindowsFailuresInWords(t *testing.T) {
	_, err := os.Open("*.zip")
	if got := IO("*.zip", err).Error(); !strings.Contains(got, "give the folder") {
		t.Error(got)
	}
	if got := IO("ncc.html", windows.ERROR_NOT_READY).Error(); strings.Contains(got, "..") {
		t.Error(got)
	}
}
