package syntax

import (
	"bytes"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"paso/syntax/ast"
	"paso/syntax/diag"
	"paso/syntax/words"
)

// documents lists the signatures of formats that hold text but are not plain text.
var documents = []struct {
	mark    string
	refusal words.ID
}{
	{"%PDF-", "source.pdf"}, {`{\rtf`, "source.rich-text"},
	{"PK\x03\x04", "source.zip"}, {"\xd0\xcf\x11\xe0", "source.word"},
}

// Decode turns a file as it was saved into clean text.
func Decode(name string, data []byte) (*ast.Source, error) {
	saveAsText := words.New("source.save-as-text")
	for _, document := range documents {
		if bytes.HasPrefix(data, []byte(document.mark)) {
			return nil, fileError(name, diag.Encoding, words.New(document.refusal), saveAsText)
		}
	}
	var text string
	if wide := wideEncoding(data); wide == nil {
		text = decodeBytes(data)
	} else if decoded, sound := decodeWide(wide, data); sound {
		text = decoded
	} else {
		return nil, fileError(name, diag.Encoding, words.New("source.damaged"), saveAsText)
	}
	if strings.Contains(text, "\x00") {
		return nil, fileError(name, diag.Encoding, words.New("source.binary"), saveAsText)
	}
	text = strings.TrimPrefix(text, "\ufeff")
	text = strings.NewReplacer("\r\r\n", "\n", "\r\n", "\n", "\r", "\n").Replace(text)
	if trimmed := strings.TrimRight(text, "\n"); strings.HasSuffix(trimmed, "\x1a") {
		text = strings.TrimRight(trimmed, "\x1a")
	}
	return clean(name, text), nil
}

// decodeTyped is Decode for text from a prompt or the command line, which may be in any encoding.
func decodeTyped(name, text string) *ast.Source { return clean(name, decodeBytes([]byte(text))) }

// clean normalises the differences that cannot be seen: exotic spaces, ligatures and combining accents. It records each
// change, so that string literals can keep their original spelling.
func clean(name, text string) *ast.Source {
	var cleaned strings.Builder
	var respellings []ast.Respelling
	whole := text
	for text != "" {
		// Skip a run of ASCII at once, except its last character, which an accent may combine with.
		size := strings.IndexFunc(text, func(r rune) bool { return r >= utf8.RuneSelf }) - 1
		if size < -1 {
			size = len(text)
		} else if size <= 0 {
			size = norm.NFC.NextBoundaryInString(text, true)
		}
		written, start := text[:size], cleaned.Len()
		plain := plainSpelling(written)
		cleaned.WriteString(plain)
		text = text[size:]
		if plain == written {
			continue
		}
		// Adjacent changes are recorded as one, since there may be millions of them.
		if last := len(respellings) - 1; last >= 0 && respellings[last].End == start {
			read := len(whole) - len(text)
			start, written = respellings[last].Start, whole[read-size-len(respellings[last].Written):read]
			respellings = respellings[:last]
		}
		span := ast.Span{Start: start, End: cleaned.Len()}
		respellings = append(respellings, ast.Respelling{Span: span, Written: written})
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
