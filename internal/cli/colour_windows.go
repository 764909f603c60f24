package cli

import (
	"os"

	"golang.org/x/sys/windows"
)

// takesColour switches a console's escape sequences on, if it has them.
func takesColour(f *os.File) bool {
	var mode uint32
	console := windows.Handle(f.Fd())
	return windows.GetConsoleMode(console, &mode) == nil &&
		windows.SetConsoleMode(console, mode|windows.ENABLE_VIRTUAL_TERMINAL_PROCESSING) == nil
}
