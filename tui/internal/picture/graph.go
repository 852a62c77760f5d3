// Package picture lays out a graph of records and draws it. Trees run from the top down and lists from left to right. A
// shared node is drawn once, with arrows to it. The package knows nothing of the machine.
package picture

// A Graph holds nodes, the most important first.
type Graph []Node

// A Kind says how a node is drawn.
type Kind uint8

// The kinds of node.
const (
	Term   Kind = iota // a label and its data, with its branches below it
	Link               // a list cell, with its first field inside and its second to the right
	Pair               // two fields in parentheses
	Box                // a row for each field
	Slot               // an empty box, named by its Label
	Small              // just its Label
	Unread             // a node that was not read from the store, drawn as "…"
)

// A Node is a value that is drawn once, however many fields point to it.
type Node struct {
	// ID is the same in every picture. A node that is still being built has a negative ID, which is not shown.
	ID    int64
	Kind  Kind
	Label string
	Names []string
	// Alias is a name from another scope. It is shown in parentheses on a root or a box that has no Names.
	Alias   string
	Fields  []Field
	Methods []string
	// A Pinned node is drawn whether or not it fits. A Closed node has fields that are left out.
	Changed, Pinned, Closed bool
	// IsNear means that the node is worth a denser style, if the picture would otherwise leave it out.
	IsNear bool
}

// A Field holds Text if To is negative, and otherwise points to the node with index To.
type Field struct {
	Name, Text string
	To         int
	// IsBranch draws the field below its node even if it is only text. IsEmpty means that the field is an empty tree,
	// which dense styles omit.
	IsBranch, IsEmpty, Changed bool
}

// A Key identifies a node, or one of its fields, from one picture to the next. The zero Key identifies nothing.
type Key struct {
	ID int64
	// Field counts from 1, and is 0 for the node itself.
	Field int
}

// A Point is a cell, or a size in cells.
type Point struct{ X, Y int }

func (p Point) plus(q Point) Point  { return Point{p.X + q.X, p.Y + q.Y} }
func (p Point) minus(q Point) Point { return Point{p.X - q.X, p.Y - q.Y} }

// A Rect is a rectangle of cells, given by its top left corner and its size.
type Rect struct{ At, Size Point }

// Holds reports whether a cell is in r.
func (r Rect) Holds(p Point) bool {
	return r.At.X <= p.X && p.X < r.At.X+r.Size.X && r.At.Y <= p.Y && p.Y < r.At.Y+r.Size.Y
}

func (r Rect) overlaps(s Rect) bool {
	return r.At.X < s.At.X+s.Size.X && s.At.X < r.At.X+r.Size.X && r.At.Y < s.At.Y+s.Size.Y && s.At.Y < r.At.Y+r.Size.Y
}

// An Item is a part of a picture that can be selected.
type Item struct {
	Key
	Rect
	// Node is the item's index in the graph. IsFolded means that the item is drawn as "…".
	Node     int
	IsFolded bool
	Text     string
}
