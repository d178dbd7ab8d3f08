package msg

import (
	"syscall"

	"golang.org/x/sys/windows"
)

var (
	diskFull     = []error{syscall.ENOSPC, windows.ERROR_DISK_FULL, windows.ERROR_HANDLE_DISK_FULL}
	diskReadOnly = []error{syscall.EROFS, windows.ERROR_WRITE_PROTECT}
	badName      = []error{windows.ERROR_INVALID_NAME}
	fileBusy     = []error{windows.ERROR_SHARING_VIOLATION, windows.ERROR_LOCK_VIOLATION, windows.ERROR_USER_MAPPED_FILE}
)
