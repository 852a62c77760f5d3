package cli_test

import "paso/tui/cli"

// Every name that has been released, with its type. This must go on compiling: add to it, and change nothing.

var _ func(string) int = cli.Main
