//go:build !linux && !windows

package player

import "syscall"

func processAttributes() *syscall.SysProcAttr { return nil }
