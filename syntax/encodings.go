package syntax

import (
	"bytes"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	textunicode "golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// wideEncoding recognises UTF-16 and UTF-32 by their byte-order mark, which stays in the text. It also recognises
// UTF-16 by where its zero bytes fall, since programs are mostly ASCII.
func wideEncoding(data []byte) encoding.Encoding {
	var zeros [2]int
	for i, b := range data {
		if b == 0 {
			zeros[i%2]++
		}
	}
	mostly := func(parity int) bool { return zeros[parity] > len(data)/4 && zeros[1-parity] <= zeros[parity]/8 }
	starts := func(mark string) bool { return bytes.HasPrefix(data, []byte(mark)) }
	switch {
	case starts("\xff\xfe\x00\x00"):
		return utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)
	case starts("\x00\x00\xfe\xff"):
		return utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)
	case starts("\xff\xfe"), mostly(1) && !starts("\xfe\xff"):
		return textunicode.UTF16(textunicode.LittleEndian, textunicode.IgnoreBOM)
	case starts("\xfe\xff"), mostly(0):
		return textunicode.UTF16(textunicode.BigEndian, textunicode.IgnoreBOM)
	}
	return nil
}

// decodeWide decodes UTF-16 or UTF-32, and reports whether the data was undamaged. A decoder writes U+FFFD for damage,
// but a good text may hold that character too, so the test is whether the text encodes back to the same bytes.
func decodeWide(wide encoding.Encoding, data []byte) (text string, sound bool) {
	decoded, err := wide.NewDecoder().Bytes(data)
	if err != nil {
		return "", false
	}
	again, err := wide.NewEncoder().Bytes(decoded)
	return string(decoded), err == nil && bytes.Equal(again, data)
}

// decodeBytes reads UTF-8, or else Windows-1252, which includes Latin-1's letters.
// A file that was edited in both keeps its UTF-8 sequences.
func decodeBytes(data []byte) string {
	if utf8.Valid(data) {
		return string(data)
	}
	mixed := holdsUTF8(data)
	var text strings.Builder
	for previous := ' '; len(data) > 0; {
		r, size := utf8.DecodeRune(data)
		// In a mixed file, a sequence that is valid in both encodings is read as UTF-8, unless that would join a letter
		// of another script to a Latin word.
		glued := r > unicode.MaxLatin1 && previous <= unicode.MaxLatin1 && unicode.IsLetter(previous)
		if size == 1 || !mixed || glued && endsWord(data[:size]) {
			r, size = charmap.Windows1252.DecodeByte(data[0]), 1
		}
		text.WriteRune(r)
		previous, data = r, data[size:]
	}
	return text.String()
}

// holdsUTF8 reports whether data has a UTF-8 sequence that nobody would type in Windows-1252.
func holdsUTF8(data []byte) bool {
	for len(data) > 0 {
		_, size := utf8.DecodeRune(data)
		if size > 1 && !endsWord(data[:size]) {
			return true
		}
		data = data[size:]
	}
	return false
}

// endsWord reports whether a UTF-8 sequence, read as Windows-1252, is a letter and the punctuation after it, as in
// "aquí…»".
func endsWord(sequence []byte) bool {
	punctuation := "…»”’›–—«“‘‹„‚·•¡¿°ºª¹²³´¨™®©€£§±†\u00a0\u00ad"
	switch charmap.Windows1252.DecodeByte(sequence[0]) {
	case 'Â', 'â', 'ï', 'ð': // in UTF-8 these start punctuation, the byte-order mark and emoji; few words end in them
		return false
	case 'Ã': // in UTF-8 this starts the accented letters
		punctuation = "…»”’"
	}
	for _, b := range sequence[1:] {
		if !strings.ContainsRune(punctuation, charmap.Windows1252.DecodeByte(b)) {
			return false
		}
	}
	return true
}
