//go:build !windows

package cli

import "os"

func takesColour(*os.File) bool { return true }
