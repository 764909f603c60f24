// Pwsue shows what a phone would do with a public warning broadcast, and why.
// Run "pwsue demo" for a first look, and "pwsue help" for the commands.
package main

import (
	"context"
	"os"

	"github.com/pwsue/pwsue/internal/cli"
)

func main() { os.Exit(cli.Main(context.Background(), os.Args[1:], os.Stdin, os.Stdout, os.Stderr)) }
