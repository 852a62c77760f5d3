package cli

import (
	"cmp"
	"os"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"paso/samples"
	"paso/syntax"
	"paso/syntax/ast"
	"paso/syntax/words"
	"paso/trace"
)

// runFlags adds the flags that choose a program and its run.
func (c *cli) runFlags(cmd *cobra.Command) {
	c.sourceFlags(cmd)
	cmd.Flags().StringVar(&c.turns, "turns", "", c.say("schedule.flag"))
}

// sourceFlags adds the flags that choose a program. Its input is among them, since --feed may have to run the program
// to find out whether a call has a value.
func (c *cli) sourceFlags(cmd *cobra.Command) {
	cmd.Flags().StringVar(&c.sample, "sample", "", c.say("cli.flag-sample"))
	cmd.Flags().StringVarP(&c.text, "eval", "e", "", c.say("cli.flag-eval"))
	cmd.Flags().StringArrayVar(&c.feeds, "feed", nil, c.say("feed.flag"))
	c.projectFlags(cmd)
	complete(cmd, "sample", sampleNames)
}

// document opens the source that the command line names. Flags that are given override a lesson's own choices.
func (c *cli) document(cmd *cobra.Command, args []string) (*trace.Document, error) {
	doc, err := c.source(cmd, args)
	if err == nil {
		doc, err = c.onChosenMachine(doc)
	}
	if err != nil {
		return nil, err
	}
	if err := c.chooseTurns(cmd, doc); err != nil {
		return nil, err
	}
	if cmd.Flags().Changed("seed") {
		doc.Schedule.Seed = c.schedule.Seed
	}
	doc.Schedule.Slice = cmp.Or(c.schedule.Slice, doc.Schedule.Slice)
	doc.MaxThreads = cmp.Or(c.limits.Threads, doc.MaxThreads)
	c.schedule, c.limits.Threads = doc.Schedule, doc.MaxThreads
	return doc.WithFeeds(c.feeds...)
}

// program opens the source that the command line names, and returns the program that --entry chooses.
func (c *cli) program(cmd *cobra.Command, args []string) (*ast.Program, error) {
	doc, err := c.document(cmd, args)
	if err != nil {
		return nil, err
	}
	entry, err := doc.Entry(c.entry)
	if err != nil {
		return nil, err
	}
	return doc.Programs[entry], nil
}

// onChosenMachine applies --kernel. A plain --kernel keeps the style of a lesson that is strict.
func (c *cli) onChosenMachine(doc *trace.Document) (*trace.Document, error) {
	return doc.WithSemantics(max(c.semantics, doc.Semantics()))
}

// prepare applies --kernel and --feed to a document that the screen has opened by itself.
func (c *cli) prepare(doc *trace.Document) (*trace.Document, error) {
	doc, err := c.onChosenMachine(doc)
	if err != nil {
		return nil, err
	}
	return doc.WithFeeds(c.feeds...)
}

func (c *cli) source(cmd *cobra.Command, args []string) (*trace.Document, error) {
	args, arguments := splitArguments(cmd, args)
	setup, err := c.setup(arguments)
	if err != nil {
		return nil, err
	}
	lang, err := c.language()
	hasText, hasSample := cmd.Flags().Changed("eval"), cmd.Flags().Changed("sample")
	needsOz := c.semantics != trace.UsualSemantics || c.feeds != nil
	if lang == nil && needsOz && (hasText || slices.Contains(args, "-")) {
		lang = syntax.LanguageNamed("oz") // no file name tells the language, and only Oz has what the flags ask for
	}
	switch {
	case err != nil:
		return nil, err
	case c.semantics != trace.UsualSemantics && lang != nil && lang.Name != "oz":
		return nil, words.New("cli.lang-not-oz", lang.Name)
	case hasText && hasSample, (hasText || hasSample) == (len(args) == 1):
		return nil, misuse(cmd, words.New("cli.one-program"))
	case hasText:
		return setup.Read("-e", []byte(c.text), lang)
	case hasSample:
		sample, err := samples.Find(c.sample)
		if err != nil {
			return nil, err
		}
		return setup.Read(sample.File(), sample.In(c.outLocale).Source(), lang)
	case args[0] == "-":
		data, err := syntax.Read("stdin", os.Stdin)
		if err != nil {
			return nil, err
		}
		return setup.Read("stdin", data, lang)
	}
	return setup.Open(args[0], lang)
}

// language returns the language that --lang names, or nil if the flag is not given.
func (c *cli) language() (*syntax.Language, error) {
	if lang := syntax.LanguageNamed(c.lang); lang != nil || c.lang == "" {
		return lang, nil
	}
	return nil, words.New("cli.bad-lang", strings.Join(languageNames(), ", "), strconv.Quote(c.lang))
}

func languageNames() (names []string) {
	for _, lang := range syntax.Languages() {
		names = append(names, lang.Name)
	}
	return names
}

func atMostOneFile(cmd *cobra.Command, args []string) error {
	if args, _ = splitArguments(cmd, args); len(args) <= 1 {
		return nil
	}
	if meant := cmd.SuggestionsFor(args[0]); len(meant) > 0 {
		return words.New("cli.unknown-command", strconv.Quote(args[0]), meant[0])
	}
	return misuse(cmd, words.New("cli.many-files", len(args)))
}
