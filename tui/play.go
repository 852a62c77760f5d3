package tui

import (
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"paso/tui/internal/canvas"
)

// paces lists the times between steps, slowest first.
var paces = []time.Duration{
	4 * time.Second, 2 * time.Second, time.Second, 500 * time.Millisecond,
	250 * time.Millisecond, 100 * time.Millisecond, 40 * time.Millisecond,
}

const defaultPace = 3

// A player steps at a steady pace.
type player struct {
	playing bool
	pace    int
	// beat counts the beats asked for, so that one which was overtaken by a pause or a new pace is ignored.
	beat int
}

func (d *debugger) togglePlay() tea.Cmd {
	if d.player.playing = !d.player.playing; !d.player.playing {
		return nil
	}
	return d.playStep()
}

func (d *debugger) playStep() tea.Cmd {
	d.source.follow()
	if d.player.playing = d.session.Beat(); !d.player.playing {
		return d.do("where")
	}
	return d.nextBeat()
}

func (d *debugger) nextBeat() tea.Cmd {
	d.player.beat++
	beat := d.player.beat
	return tea.Tick(paces[d.player.pace], func(time.Time) tea.Msg {
		return addressed{func() tea.Cmd {
			if !d.player.playing || d.player.beat != beat || d.job != nil {
				return nil
			}
			return d.playStep()
		}}
	})
}

func (d *debugger) changePace(by int) tea.Cmd {
	d.player.pace = min(max(d.player.pace+by, 0), len(paces)-1)
	d.message = canvas.Text(canvas.Notice, "playing makes a step every "+paces[d.player.pace].String())
	if d.player.playing {
		return d.nextBeat()
	}
	return nil
}
