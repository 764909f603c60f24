package cli

import (
	"net"
	"unsafe"

	"golang.org/x/sys/unix"
)

// droppedBySystem counts the datagrams that found the socket's buffer full.
func droppedBySystem(conn *net.UDPConn) (n int) {
	raw, err := conn.SyscallConn()
	if err != nil {
		return 0
	}
	_ = raw.Control(func(fd uintptr) {
		var info [unix.SK_MEMINFO_VARS]uint32
		size := uint32(unsafe.Sizeof(info))
		_, _, failed := unix.Syscall6(unix.SYS_GETSOCKOPT, fd, unix.SOL_SOCKET, unix.SO_MEMINFO, uintptr(unsafe.Pointer(&info)), uintptr(unsafe.Pointer(&size)), 0)
		if failed == 0 {
			n = int(info[unix.SK_MEMINFO_DROPS])
		}
	})
	return n
}
