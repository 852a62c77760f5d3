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
	"golang.org/x/text/unicode/norm"

	"paso/syntax/ast"
	"paso/syntax/diag"
)

// documents lists the marks that begin files which hold text but are not text.
var documents = []struct{ mark, what string }{
	{"%PDF-", "a PDF"}, {`{\rtf`, "a rich text document"}, {"PK\x03\x04", "a Word document or a zip archive"}, {"\xd0\xcf\x11\xe0", "a Word document"},
}

// Decode turns a file as it was saved into clean text.
func Decode(name string, data []byte) (*ast.Source, error) {
	const saveAsText = "save the program as plain text, in UTF-8 if you have the choice"
	for _, document := range documents {
		if bytes.HasPrefix(data, []byte(document.mark)) {
			return nil, fileError(name, diag.Encoding, "this is "+document.what+", not plain text", saveAsText)
		}
	}
	var text string
	if wide := wideEncoding(data); wide == nil {
		text = decodeBytes(data)
	} else if decoded, err := wide.NewDecoder().Bytes(data); err == nil && !bytes.ContainsRune(decoded, utf8.RuneError) {
		text = string(decoded)
	} else {
		return nil, fileError(name, diag.Encoding, "this file starts as UTF-16 text but is damaged or binary", saveAsText)
	}
	if strings.Contains(text, "\x00") {
		return nil, fileError(name, diag.Encoding, "this is a binary file, not text", saveAsText)
	}
	text = strings.TrimPrefix(text, "\ufeff")
	text = strings.NewReplacer("\r\r\n", "\n", "\r\n", "\n", "\r", "\n").Replace(text)
	if trimmed := strings.TrimRight(text, "\n"); strings.HasSuffix(trimmed, "\x1a") {
		text = strings.TrimRight(trimmed, "\x1a")
	}
	return clean(name, text), nil
}

// typed is Decode for what comes from a prompt or the command line, which may be in any encoding but is no file.
func typed(name, text string) *ast.Source { return clean(name, decodeBytes([]byte(text))) }

// wideEncoding recognises UTF-16 and UTF-32 by their mark, and UTF-16 also by
// where its zero bytes fall, since programs are mostly ASCII.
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
	case starts("\xff\xfe\x00\x00"), starts("\x00\x00\xfe\xff"):
		return utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)
	case starts("\xff\xfe"), mostly(1):
		return textunicode.UTF16(textunicode.LittleEndian, textunicode.UseBOM)
	case starts("\xfe\xff"), mostly(0):
		return textunicode.UTF16(textunicode.BigEndian, textunicode.UseBOM)
	}
	return nil
}

// decodeBytes reads UTF-8, or else Windows-1252, which includes Latin-1's letters.
// A file edited in both keeps the UTF-8 sequences of Latin letters and
// punctuation, which are not plausible as Windows-1252.
func decodeBytes(data []byte) string {
	if utf8.Valid(data) {
		return string(data)
	}
	var text strings.Builder
	for len(data) > 0 {
		r, size := utf8.DecodeRune(data)
		if plausible := size > 1 && (r < 0x100 || size > 2); !plausible {
			r, size = charmap.Windows1252.DecodeByte(data[0]), 1
		}
		text.WriteRune(r)
		data = data[size:]
	}
	return text.String()
}

// clean removes the differences that cannot be seen: exotic spaces, ligatures and
// accents stored apart. It records each change, so that strings can keep them.
func clean(name, text string) *ast.Source {
	var cleaned strings.Builder
	var respellings []ast.Respelling
	for text != "" {
		// An accent may combine with the last character of a run of ASCII.
		size := strings.IndexFunc(text, func(r rune) bool { return r >= utf8.RuneSelf }) - 1
		if size < -1 {
			size = len(text)
		} else if size <= 0 {
			size = norm.NFC.NextBoundaryInString(text, true)
		}
		written, start := text[:size], cleaned.Len()
		plain := plainSpelling(written)
		cleaned.WriteString(plain)
		if plain != written {
			respellings = append(respellings, ast.Respelling{Span: ast.Span{Start: start, End: cleaned.Len()}, Written: written})
		}
		text = text[size:]
	}
	return ast.NewSource(name, cleaned.String(), respellings...)
}

func plainSpelling(written string) string {
	switch r, size := utf8.DecodeRuneInString(written); {
	case r < utf8.RuneSelf:
	case unicode.Is(unicode.Zs, r):
		return " " + written[size:]
	case strings.ContainsRune("\u00ad\u200b\u200c\u200d\u200e\u200f\u2060\ufeff", r):
		return written[size:]
	case 'ﬀ' <= r && r <= 'ﬆ':
		return norm.NFKC.String(written)
	}
	return norm.NFC.String(written)
}
