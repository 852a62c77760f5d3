package tui

import (
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"paso/trace"
	"paso/tui/internal/loop"
)

// intervals lists the times between steps, slowest first.
var intervals = []time.Duration{
	4 * time.Second, 2 * time.Second, time.Second, 500 * time.Millisecond,
	250 * time.Millisecond, 100 * time.Millisecond, 40 * time.Millisecond,
}

const defaultSpeed = 3

// A player steps through the run by itself, at a steady speed.
type player struct {
	// step makes one move, and then calls nextBeat or clears playing.
	step    func() tea.Cmd
	playing bool
	// speed is an index of intervals.
	speed int
	// beat numbers the timers. Only the latest counts, so a timer from before a pause or a change of speed is ignored.
	beat int
}

func (p *player) toggle() tea.Cmd {
	p.playing = !p.playing
	if !p.playing {
		return nil
	}
	return p.step()
}

func (p *player) nextBeat() tea.Cmd {
	p.beat++
	beat := p.beat
	return loop.After(intervals[p.speed], func() tea.Cmd {
		if !p.playing || p.beat != beat {
			return nil
		}
		return p.step()
	})
}

func (p *player) changeSpeed(by int) tea.Cmd {
	p.speed = min(max(p.speed+by, 0), len(intervals)-1)
	if p.playing {
		return p.nextBeat()
	}
	return nil
}

func (d *debugger) playStep() tea.Cmd {
	if d.mover.isMoving() {
		return nil
	}
	d.layout.Source().FollowRun()
	goesOn := false
	return d.mover.start(d.stoppingAtQuestions("play", func(pulse trace.Pulse) (trace.Answer, error) {
		goesOn = d.session.PacedBeat(pulse)
		return trace.Answer{}, nil
	}), func(trace.Answer, error) tea.Cmd {
		d.player.playing = goesOn
		if d.showWhatIsDue(); d.isAsking() {
			return nil
		} else if !goesOn {
			return d.do("where")
		}
		return d.player.nextBeat()
	})
}
