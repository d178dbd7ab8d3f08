package screen

import (
	"runtime"

	"dtbmeta/internal/kit/look"
	"dtbmeta/internal/msg"
)

// FontNotice explains the replacement marks with which a book's text would be drawn, since they
// look like damage. It is empty if there are none.
func FontNotice(text string) string {
	font, missing := look.MissingFont(text)
	switch {
	case !missing:
		return ""
	case runtime.GOOS == "linux":
		return msg.T("font.missingPackage", "font", font.Name, "package", font.Package)
	}
	return msg.T("font.missing", "font", font.Name)
}
