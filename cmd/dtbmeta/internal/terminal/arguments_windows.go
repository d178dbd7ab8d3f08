package terminal

import (
	"os"
	"regexp"

	"golang.org/x/sys/windows"
)

// Arguments returns the arguments of the program as they were meant. Tab completion writes a folder
// as "C:\My book\", where Windows takes \" for a quotation mark and runs on into the next argument.
func Arguments() []string {
	line := windows.UTF16PtrToString(windows.GetCommandLine())
	if mended := closeFolders(line); mended != line {
		if args, err := windows.DecomposeCommandLine(mended); err == nil {
			return args[1:]
		}
	}
	return os.Args[1:]
}

var quotedFolder = regexp.MustCompile(`"([^"]*[^"\\]\\)"( |$)`)

// closeFolders doubles the backslash that ends a quoted folder, if there is such a folder.
func closeFolders(line string) string {
	return quotedFolder.ReplaceAllStringFunc(line, func(quoted string) string {
		m := quotedFolder.FindStringSubmatch(quoted)
		if info, err := os.Stat(m[1]); err != nil || !info.IsDir() {
			return quoted
		}
		return `"` + m[1] + `\"` + m[2]
	})
}
