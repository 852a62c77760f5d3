package syntax

import (
	"io/fs"
	"path/filepath"
	"testing"

	"paso/syntax/diag"
)

func TestABackslashInAnInsertedPathGetsAHint(t *testing.T) {
	hints := map[string]string{
		`'lib\tri.oz'`:        "`\\t` is a tab; `/` separates folders on every system: `'lib/tri.oz'`",
		`"..\new\a.oz"`:       "`\"../new/a.oz\"`",
		`'C:\Users\ana\a.oz'`: "`'C:/Users/ana/a.oz'`",
	}
	if filepath.Separator == '/' {
		hints[`lib\tri.oz`] = "only on Windows, and `/` on every system: `lib/tri.oz`"
		hints[`'lib\\tri.oz'`] = "only on Windows, and `/` on every system: `'lib/tri.oz'`"
	}
	noFile := func(string) ([]byte, error) { return nil, fs.ErrNotExist }
	for path, hint := range hints {
		_, err := ParseWith("a.oz", []byte(`\insert `+path), nil, noFile)
		wantError(t, err, diag.Syntax, hint)
	}
}
