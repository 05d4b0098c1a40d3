package control

import "syscall"

// ownGroup keeps Ctrl-C from the program, lets us end its children with it, and ends
// it if we are killed.
func ownGroup() *syscall.SysProcAttr {
	return &syscall.SysProcAttr{Setpgid: true, Pdeathsig: syscall.SIGKILL}
}
