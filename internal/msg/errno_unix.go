//go:build !windows

package msg

import "syscall"

var (
	diskFull     = []error{syscall.ENOSPC, syscall.EDQUOT}
	diskReadOnly = []error{syscall.EROFS}
	badName      []error
	fileBusy     = []error{syscall.EBUSY, syscall.ETXTBSY}
)
