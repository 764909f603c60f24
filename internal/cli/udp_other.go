//go:build !linux

package cli

import "net"

// droppedBySystem is 0 where the system keeps no count for a socket.
func droppedBySystem(*net.UDPConn) int { return 0 }
