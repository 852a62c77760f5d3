package syntax

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
	"golang.org/x/text/unicode/norm"

	"paso/syntax/ast"
	"paso/syntax/diag"
)

// describe lists each node with its position, and each name with its slot.
func describe(t *testing.T, name string, data []byte) string {
	t.Helper()
	file, err := Parse(name, data, nil)
	if err != nil {
		t.Fatal(err)
	}
	var text strings.Builder
	for _, p := range file.Programs {
		for n := range ast.Walk(p.Body) {
			fmt.Fprintf(&text, "%T %s-%s", n, p.File.Position(n.Where().Span.Start),
				p.File.Position(n.Where().Span.End))
			if name, ok := n.(*ast.Name); ok {
				fmt.Fprintf(&text, " %s %d %d %t", name.Text, name.Hops, name.Slot, name.Dynamic)
			}
			text.WriteByte('\n')
		}
	}
	return text.String()
}

func encoded(e encoding.Encoding) func(string) string {
	return func(text string) string {
		result, _ := e.NewEncoder().String(text)
		return result
	}
}

func replacing(old, replacement string) func(string) string {
	return func(text string) string { return strings.ReplaceAll(text, old, replacement) }
}

func TestEverySavedFormReadsLikeTheCleanFile(t *testing.T) {
	forms := map[string]func(string) string{
		"UTF-8 with a mark":       func(text string) string { return "\ufeff" + text },
		"UTF-16LE with a mark":    encoded(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)),
		"UTF-16BE with a mark":    encoded(unicode.UTF16(unicode.BigEndian, unicode.UseBOM)),
		"UTF-16LE":                encoded(unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)),
		"UTF-16BE":                encoded(unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)),
		"UTF-32":                  encoded(utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)),
		"Windows-1252":            encoded(charmap.Windows1252),
		"Latin-1":                 encoded(charmap.ISO8859_1),
		"part Latin-1":            func(text string) string { return strings.Replace(text, "ñ", "\xf1", 1) },
		"CRLF":                    replacing("\n", "\r\n"),
		"CR":                      replacing("\n", "\r"),
		"no-break spaces":         replacing(" ", "\u00a0"),
		"zero-width spaces":       replacing("", "\u200b"),
		"a final Ctrl-Z":          func(text string) string { return text + "\x1a" },
		"decomposed accents":      norm.NFD.String,
		"one accent decomposed":   func(text string) string { return strings.Replace(text, "ñ", "n\u0303", 1) },
		"a ligature from the PDF": func(text string) string { return strings.Replace(text, "fin", "ﬁn", 1) },
	}
	for name, source := range map[string]string{
		"a.oz":    "% ¿qué?\nlocal Año Afin in\n  set Año = 1 [Año Afin]\nend\n",
		"a.lis":   "// ¿qué?\naño := 1; fin := 2;\nx := año + fin\n",
		"a.pares": "(* ¿qué? *)\nlet val año = 1 val fin = 2\nin año + fin end\n",
		"a.sml":   "(* ¿qué? *)\nval fin = IdPat \"año\"\nevalProg (AbsExp [(fin, IdExp \"año\")])\n",
		"a.obl":   "(* ¿qué? *)\nlet año = 1, fin = 2 in\n  +(año, fin) end\n",
	} {
		want := describe(t, name, []byte(source))
		for form, save := range forms {
			t.Run(name+"/"+form, func(t *testing.T) {
				if save(source) == source {
					t.Fatal("the form changes nothing")
				}
				if got := describe(t, name, []byte(save(source))); got != want {
					t.Errorf("got\n%swant\n%s", got, want)
				}
			})
		}
	}
}

func TestQuotedTextIsKeptAsWritten(t *testing.T) {
	const content = "\u200bn\u0303\u00a0ﬁ“\u200b"
	for name, source := range map[string]string{
		"a.oz": "\u200b'%s'\u200b", "a.lis": "x\u00a0:= \"%s\"", "a.obl": `"%s"`,
	} {
		file, err := Parse(name, fmt.Appendf(nil, source, content), nil)
		if err != nil {
			t.Fatal(err)
		}
		var got string
		for n := range ast.Walk(file.Programs[0].Body) {
			if literal, ok := n.(*ast.Literal); ok {
				got = fmt.Sprint(literal.Value)
			}
		}
		if got != content {
			t.Errorf("%s holds %q", name, got)
		}
	}
}

func TestStringsSurviveTheirEncoding(t *testing.T) {
	windows := encoded(charmap.Windows1252)
	line := func(content string) string { return `s := "` + content + `"` }
	want := func(saved, text string) {
		t.Helper()
		if src, err := Decode("a.lis", []byte(saved)); err != nil || src.Original() != text {
			t.Errorf("%q was not read as %q: %v", saved, text, err)
		}
	}
	for _, content := range []string{
		"«aquí…» “qué…” sí", "«SÍ» “QUÉ…”", "«é…»", "¿qué…¿no?", "«acabó…”»", "“IRMÃ”", "está\u00a0— sí", "«groß»",
	} {
		want(windows(line(content)), line(content))
	}
	const utf8Part, windowsPart = "año Ñ Ó Ô λ 日本 “sí” 🙂", "«aquí…» «SÍ»"
	want(line(utf8Part)+windows(line(windowsPart)), line(utf8Part)+line(windowsPart))
	for _, wide := range []encoding.Encoding{
		unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), unicode.UTF16(unicode.BigEndian, unicode.UseBOM),
		unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM),
		utf32.UTF32(utf32.LittleEndian, utf32.UseBOM), utf32.UTF32(utf32.BigEndian, utf32.UseBOM),
	} {
		want(encoded(wide)(line("a\ufffdo 🙂")), line("a\ufffdo 🙂"))
	}
}

func wantError(t *testing.T, err error, kind diag.Kind, text string) {
	t.Helper()
	var failure *diag.Error
	if !errors.As(err, &failure) || failure.Kind != kind || !strings.Contains(failure.Report(), text) {
		t.Errorf("got %.200v, want error[%s] with %q", err, kind, text)
	}
}

func TestFilesThatAreNoProgram(t *testing.T) {
	for _, c := range []struct {
		data string
		kind diag.Kind
		want string
	}{
		{"", diag.Syntax, "empty"},
		{"\ufeff \r\n", diag.Syntax, "empty"},
		{"\x7fELF\x02\x01\x01\x00\x00\x00\x00\x00\x03\x00", diag.Encoding, "binary"},
		{"\x89PNG\r\n\x1a\n\x00\x00\x00\rIHDR", diag.Encoding, "binary"},
		{"\xff\xfea\x00\x00\xd8", diag.Encoding, "damaged"},
		{"\x1b[1m1\x1b[0m", diag.Syntax, "colour code"},
		{"%PDF-1.7\n", diag.Encoding, "a PDF"},
		{`{\rtf1 x}`, diag.Encoding, "rich text"},
		{"PK\x03\x04", diag.Encoding, "Word"},
	} {
		_, err := Parse("a.oz", []byte(c.data), nil)
		wantError(t, err, c.kind, c.want)
	}
}

func TestReadFile(t *testing.T) {
	folder := t.TempDir()
	path := filepath.Join(folder, "suma.oz")
	if err := errors.Join(os.WriteFile(path, nil, 0o600), os.Truncate(path, maxSource+1)); err != nil {
		t.Fatal(err)
	}
	_, err := ReadFile(path)
	wantError(t, err, diag.Limit, "16 MiB")
	_, err = Read("stdin", strings.NewReader(strings.Repeat(" ", maxSource+1)))
	wantError(t, err, diag.Limit, "16 MiB")
	for name, want := range map[string]string{
		"": "is a folder", "suma": "did you mean", "sumo.oz": "did you mean", "other/x.oz": "no such file",
	} {
		if _, err := ReadFile(filepath.Join(folder, name)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", name, err, want)
		}
	}
}
