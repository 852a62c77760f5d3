package words

import (
	"cmp"
	"embed"
	"fmt"
	"strings"
	"sync"

	"github.com/BurntSushi/toml"
	"golang.org/x/text/feature/plural"
	"golang.org/x/text/language"
)

//go:embed catalog
var catalog embed.FS

// A Locale is a language that messages are written in, by its code. The zero Locale is English.
type Locale string

// English is the locale of all output that scripts read, and the fallback for a message that another locale lacks.
const English Locale = "en"

// Locales returns the locales that have a catalogue.
func Locales() (all []Locale) {
	folders, _ := catalog.ReadDir("catalog") // reading an embedded folder cannot fail
	for _, folder := range folders {
		all = append(all, Locale(folder.Name()))
	}
	return all
}

// Find returns the locale for a code such as "es", "es-AR" or "es_CO.UTF-8", if there is one.
func Find(code string) (Locale, bool) {
	if end := strings.IndexAny(code, "_-.@"); end >= 0 {
		code = code[:end]
	}
	for _, l := range Locales() {
		if strings.EqualFold(string(l), code) {
			return l, true
		}
	}
	return English, false
}

// forms holds the texts of a message, by their plural forms. A message with no plural has only plural.Other.
type forms [plural.Many + 1]string

var formNames = map[string]plural.Form{
	"zero": plural.Zero, "one": plural.One, "two": plural.Two, "few": plural.Few, "many": plural.Many,
	"other": plural.Other,
}

// UnmarshalTOML reads a string, or a table of strings by the names of their forms.
func (f *forms) UnmarshalTOML(value any) error {
	table, isTable := value.(map[string]any)
	if !isTable {
		table = map[string]any{"other": value}
	}
	for name, value := range table {
		form, isForm := formNames[name]
		text, isText := value.(string)
		if !isForm || !isText {
			return fmt.Errorf("%s = %v is not a form of a message", name, value)
		}
		f[form] = text
	}
	return nil
}

// A section is one file of a catalogue.
type section struct {
	locale Locale
	name   string
}

func (s section) read() (messages map[string]*forms, err error) {
	_, err = toml.DecodeFS(catalog, "catalog/"+string(s.locale)+"/"+s.name+".toml", &messages)
	return messages, err
}

// sections caches each section that has been needed, so that starting up reads only a few files.
var sections sync.Map

func (s section) messages() map[string]*forms {
	known, ok := sections.Load(s)
	if !ok {
		messages, _ := s.read() // the tests refuse a file that does not parse
		known, _ = sections.LoadOrStore(s, messages)
	}
	return known.(map[string]*forms)
}

// text returns a message as the catalogue has it, in the form that a count calls for.
func (l Locale) text(id ID, count *Count) string {
	name, key, _ := strings.Cut(string(id), ".")
	for _, l := range [...]Locale{cmp.Or(l, English), English} {
		if f := (section{l, name}).messages()[key]; f != nil {
			return cmp.Or(f[l.formFor(count)], f[plural.Other])
		}
	}
	return string(id)
}

// formFor returns the plural form that a count takes in this locale. The count may be nil.
func (l Locale) formFor(count *Count) plural.Form {
	if count == nil {
		return plural.Other
	}
	const lastDigits = 10_000_000 // the rules read no more of a number
	n := int(max(*count%lastDigits, -(*count % lastDigits)))
	if *count/lastDigits != 0 {
		n += lastDigits
	}
	return plural.Cardinal.MatchPlural(language.Make(string(l)), n, 0, 0, 0, 0)
}

// fill puts arguments in the places of $1 to $9.
func fill(text string, args []string) string {
	if len(args) == 0 {
		return text
	}
	var filled strings.Builder
	for i := 0; i < len(text); i++ {
		if text[i] == '$' && i+1 < len(text) && text[i+1] >= '1' && int(text[i+1]-'1') < min(len(args), 9) {
			i++
			filled.WriteString(args[text[i]-'1'])
		} else {
			filled.WriteByte(text[i])
		}
	}
	return filled.String()
}
