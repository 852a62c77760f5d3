package cli

import (
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"paso/syntax/words"
	"paso/tui/cli/internal/collector"
)

func (c *cli) applyLimits(cmd *cobra.Command) error {
	flags := cmd.Flags()
	if flags.Changed("slice") && c.schedule.Slice < 1 || flags.Changed("max-threads") && c.limits.Threads < 1 {
		return words.New("cli.bad-threads")
	}
	digits := strings.TrimRight(strings.ToUpper(c.memory), "KMGTIB ")
	unit := strings.TrimSuffix(strings.TrimSuffix(strings.TrimSpace(strings.ToUpper(c.memory)[len(digits):]), "B"), "I")
	scale, known := map[string]float64{"": 1, "K": 1 << 10, "M": 1 << 20, "G": 1 << 30, "T": 1 << 40}[unit]
	amount, err := strconv.ParseFloat(digits, 64)
	if bytes := amount * scale; err == nil && known && bytes >= 1<<10 && bytes < 1<<60 {
		c.limits.Memory = int64(bytes)
	} else {
		return words.New("cli.bad-memory", strconv.Quote(c.memory))
	}
	if c.limits.Steps < 0 || c.limits.Depth < 1 {
		return words.New("cli.bad-limits")
	}
	collector.Pace(collector.Run)
	collector.Limit(c.limits.Memory)
	return nil
}
