package store

import (
	"strings"
	"unicode/utf8"
)

// A Text is an immutable string. A long concatenation is kept as its two halves
// until it is read, so that building a string piece by piece takes linear time.
type Text struct {
	Bytes, Runes int
	flat         string
	left, right  *Text
}

// shortText is the length up to which copying is cheaper than keeping two halves.
const shortText = 64

// String returns a string.
func String(s string) Value {
	return (&Text{Bytes: len(s), Runes: utf8.RuneCountInString(s), flat: s}).AsValue()
}

// Concat returns t followed by u.
func (t *Text) Concat(u *Text) *Text {
	joined := &Text{Bytes: t.Bytes + u.Bytes, Runes: t.Runes + u.Runes}
	switch {
	case t.Bytes == 0:
		return u
	case u.Bytes == 0:
		return t
	case joined.Bytes <= shortText:
		joined.flat = t.flat + u.flat
	case t.right != nil && t.right.Bytes+u.Bytes <= shortText:
		joined.left, joined.right = t.left, t.right.Concat(u)
	case u.left != nil && t.Bytes+u.left.Bytes <= shortText:
		joined.left, joined.right = t.Concat(u.left), u.right
	default:
		joined.left, joined.right = t, u
	}
	return joined
}

// String returns the whole text.
func (t *Text) String() string {
	if t.left != nil {
		t.flat, t.left, t.right = t.Prefix(t.Bytes), nil, nil
	}
	return t.flat
}

// Prefix returns the whole characters among the first limit bytes.
func (t *Text) Prefix(limit int) string {
	var prefix strings.Builder
	prefix.Grow(min(limit, t.Bytes))
	for pending := []*Text{t}; len(pending) > 0; {
		next := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		if next.left != nil {
			pending = append(pending, next.right, next.left)
			continue
		}
		if room := limit - prefix.Len(); room < next.Bytes {
			for room > 0 && !utf8.RuneStart(next.flat[room]) {
				room--
			}
			prefix.WriteString(next.flat[:room])
			break
		}
		prefix.WriteString(next.flat)
	}
	return prefix.String()
}
