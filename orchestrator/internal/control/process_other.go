//go:build !linux

package control

import "syscall"

// ownGroup keeps Ctrl-C from the program, and lets us end its children with it.
func ownGroup() *syscall.SysProcAttr { return &syscall.SysProcAttr{Setpgid: true} }
