package handout

// A Markup is a way of setting a handout or a quiz: Text or LaTeX.
type Markup interface {
	// These mark up a part of a line. A name is that of an environment or a store, such as E2 or σ4.
	code(text string) string
	prose(text string) string
	name(letter, number string) string
	// sentence finishes some parts that have been joined.
	sentence(marked string) string

	// These make the frame of a document.
	beginning() string
	section(title string) string
	pageBreak() string
	closing() string

	// These set the blocks of a document. An item is some paragraphs beside a number, which are kept together.
	listing(lines []string) string
	state(step int64, heading string, lines []line) string
	item(number int, paragraphs []paragraph) string
}

// A line is a list of pieces, with a space between them. It wraps between pieces where it can.
type line []string

// lineBreak is the piece at which a line always wraps.
const lineBreak = "\n"

// A paragraph is marked-up text that hangs from a label, which may be empty. A line of the program keeps its spaces.
type paragraph struct {
	label, text string
	isProgram   bool
}
