package trace

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"paso/syntax/diag"
	"paso/syntax/words"
	"paso/trace/internal/cmdline"
	"paso/trace/internal/describe"
	"paso/trace/internal/moves"
)

// A command is a row of the table of commands.
type command struct {
	name, short string
	// args is the form of the arguments, as help shows it. Do refuses arguments if args is empty, and requires
	// arguments unless args starts with "[".
	args string
	help words.ID
	run  handler
	// complete offers words for the command's arguments. It may be nil.
	complete completer
}

// A handler carries out a command. It returns cmdline.ErrUsage if the arguments have the wrong form.
type handler func(s *Session, args string) (Answer, error)

// commandTable returns every command, in the order that help lists them. To add a command, write its handler, and add
// a row here.
func commandTable() []command {
	const breakArgs = `[LINE[:COL] | NAME | "TEXT" | on EVENT] [thread N] [if EXPR] [after N]`
	return []command{
		{"step", "s", "[N]", "command.step", counted(stepOn), nil},
		{"back", "", "[N]", "command.back", counted(stepBack), nil},
		{"forward", "", "[N]", "command.forward", counted(forward), nil},
		{"backward", "", "[N]", "command.backward", counted(backward), nil},
		{"pace", "", "[every|reductions|lines|calls]", "command.pace", choosePace, paceWords},
		{"next", "n", "[N]", "command.next", repeated(moves.Next), nil},
		{"prev", "", "[N]", "command.prev", repeated(moves.Prev), nil},
		{"line", "", "[N]", "command.line", repeated(moves.Line), nil},
		{"out", "", "[N]", "command.out", repeated(moves.Out), nil},
		{"unify", "", "[N]", "command.unify", repeated(moves.Unify), nil},
		{"continue", "c", "[N]", "command.continue", repeated(moves.Continue), nil},
		{"rewind", "", "[N]", "command.rewind", repeated(moves.Rewind), nil},
		{"goto", "", "N|start|end|MARK", "command.goto", goTo, stepWords},
		{"restart", "", "", "command.restart", restart, nil},
		{"play", "", "", "command.play", requesting(Play), nil},

		{"break", "b", breakArgs, "command.break", setBreakpoint, functionWords},
		{"watch", "", "NAME [thread N] [if EXPR] [after N]", "command.watch", setWatch, variableWords},
		{"breaks", "", "", "command.breaks", listBreakpoints, nil},
		{"delete", "", "N...|all", "command.delete", deleteBreakpoints, nil},
		{"disable", "", "N...|all", "command.disable", disableBreakpoints, nil},
		{"enable", "", "N...|all", "command.enable", enableBreakpoints, nil},

		{"print", "p", "EXPR", "command.print", printValue, variableWords},
		{"why", "", "EXPR", "command.why", askWhy, variableWords},
		{"history", "", "EXPR", "command.history", askingOf((*Session).History), variableWords},
		{"frame", "", "N", "command.frame", chooseFrame, nil},
		{"threads", "", "[FIRST]", "command.threads", listThreads, nil},
		{"thread", "", "N|NAME", "command.thread", chooseThread, nil},
		{"switch", "", "N|NAME", "schedule.command-switch", switchThread, nil},
		{"unswitch", "", "[all]", "schedule.command-unswitch", unswitch, allWord},
		{"where", "", "", "command.where", showPosition, nil},
		{"env", "", "", "command.env", describing(describe.Scene.Env), nil},
		{"stack", "", "", "command.stack", describing(describe.Scene.Stack), nil},
		{"calls", "", "[DEPTH]", "command.calls", listCalls, nil},
		{"store", "", "", "command.store", describing(describe.Scene.Store), nil},
		{"ports", "", "", "command.ports", describing(describe.Scene.Ports), nil},
		{"output", "", "", "command.output", describing(describe.Scene.Output), nil},
		{"equations", "", "", "command.equations", describing(describe.Scene.Equations), nil},
		{"state", "", "", "command.state", describing(describe.Scene.State), nil},

		{"mark", "", "NAME [NOTE]", "command.mark", setMark, nil},
		{"unmark", "", "NAME", "command.unmark", removeMark, markWords},
		{"marks", "", "", "command.marks", listMarks, nil},
		{"next-mark", "", "", "command.next-mark", nextMark, nil},
		{"prev-mark", "", "", "command.prev-mark", previousMark, nil},
		{"occurs-check", "", "[on|off]", "terms.command", setOccursCheck, nil},
		{"kernel", "", "[on|strict|off]", "command.kernel", chooseMachine, kernelWords},
		{"save", "", "[FILE]", "command.save", saveLesson, nil},
		{"export", "", "FILE [from N] [to N]", "command.export", exportPage, nil},
		{"feed", "", "TEXT", "feed.command", feed, variableWords},
		{"unfeed", "", "", "feed.command-unfeed", unfeed, nil},
		{"reload", "", "", "command.reload", reload, nil},
		{"edit", "", "", "command.edit", requesting(Edit), nil},
		{"help", "", "[COMMAND]", "command.help", showHelp, commandWords},
		{"quit", "q", "", "command.quit", requesting(Quit), nil},
	}
}

// Do carries out one command. An empty line does nothing, except that it finishes opening a lesson.
func (s *Session) Do(line string, pulse Pulse) (Answer, error) {
	return s.perform(pulse, func() (Answer, error) {
		name, args := cmdline.CutWord(line)
		if name == "" {
			return Answer{}, nil
		}
		c, err := findCommand(name)
		if err != nil {
			return Answer{}, err
		}
		answer, err := Answer{}, cmdline.ErrUsage
		if c.accepts(args) {
			answer, err = c.run(s, args)
		}
		if errors.Is(err, cmdline.ErrUsage) {
			err = words.New("command.usage", c.usage())
		}
		return answer, err
	})
}

func (c command) accepts(args string) bool {
	if args == "" {
		return c.args == "" || c.args[0] == '['
	}
	return c.args != ""
}

func (c command) usage() string { return strings.TrimSpace(c.name + " " + c.args) }

// foreignCommands maps the commands of other debuggers to paso's, for suggestions.
var foreignCommands = map[string]string{
	"run": "continue", "finish": "out", "bt": "stack", "backtrace": "stack", "locals": "env", "bindings": "env",
	"exit": "quit", "breakpoints": "breaks", "clear": "delete", "up": "frame", "down": "frame", "undo": "back",
}

// findCommand returns the command with a name or a short name, or an error that suggests another name.
func findCommand(name string) (command, error) {
	var names []string
	for _, c := range commandTable() {
		if name == c.name || name == c.short {
			return c, nil
		}
		names = append(names, c.name)
	}
	hint := diag.Suggestion(name, names)
	if i := slices.IndexFunc(names, func(full string) bool { return strings.HasPrefix(full, name) }); i >= 0 {
		hint = words.New("common.did-you-mean", names[i])
	}
	if ours, ok := foreignCommands[name]; ok {
		hint = words.New("common.did-you-mean", ours)
	} else if hint.IsZero() {
		hint = words.New("command.see-help")
	}
	return command{}, cmdline.WithHint(words.New("command.unknown", strconv.Quote(diag.Elide(name, 40))), hint)
}

// A Command describes one of the debugger's commands.
type Command struct{ Name, Args, Help string }

// Commands returns the debugger's commands, in the order that help lists them.
func Commands() []Command { return CommandsIn(words.English) }

// CommandsIn is like Commands, with the help in a locale.
func CommandsIn(l words.Locale) []Command {
	var all []Command
	for _, c := range commandTable() {
		all = append(all, Command{c.name, c.args, l.Say(c.help)})
	}
	return all
}

func showHelp(s *Session, name string) (Answer, error) {
	commands := commandTable()
	if name != "" {
		c, err := findCommand(name)
		if err != nil {
			return Answer{}, err
		}
		commands = []command{c}
	}
	const column = 22
	var lines []string
	for _, c := range commands {
		usage := c.usage()
		if len(usage) >= column {
			lines, usage = append(lines, usage), ""
		}
		lines = append(lines, fmt.Sprintf("%-*s%s", column, usage, s.say(c.help)))
	}
	return answerOf(lines...), nil
}

// requesting makes the handler of a command that only the session's caller can carry out.
func requesting(request Request) handler {
	return func(*Session, string) (Answer, error) { return Answer{Request: request}, nil }
}
