package words

import (
	"cmp"
	"embed"
	"strings"
	"sync"

	"github.com/BurntSushi/toml"
	"github.com/nicksnyder/go-i18n/v2/i18n"
	"github.com/nicksnyder/go-i18n/v2/i18n/template"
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

// sections caches a localizer for each catalogue file that has been needed, so that starting up reads only a few files.
var sections sync.Map

type section struct {
	locale Locale
	name   string
}

func (s section) localizer() *i18n.Localizer {
	if known, ok := sections.Load(s); ok {
		return known.(*i18n.Localizer)
	}
	tag := language.Make(string(s.locale))
	bundle := i18n.NewBundle(tag)
	if data, err := catalog.ReadFile("catalog/" + string(s.locale) + "/" + s.name + ".toml"); err == nil {
		// The tests refuse a file that does not parse, so here such a file simply has no messages.
		formats := map[string]i18n.UnmarshalFunc{"toml": toml.Unmarshal}
		if file, err := i18n.ParseMessageFileBytes(data, string(s.locale)+".toml", formats); err == nil {
			_ = bundle.AddMessages(tag, file.Messages...)
		}
	}
	known, _ := sections.LoadOrStore(s, i18n.NewLocalizer(bundle, string(s.locale)))
	return known.(*i18n.Localizer)
}

type entry struct {
	locale Locale
	id     ID
}

// knownTexts caches the messages that have been used with no Count, since a localizer is slow to match languages.
var knownTexts sync.Map

// text returns a message as the catalogue has it, in the form that a count calls for.
func (l Locale) text(id ID, count *Count) string {
	if count != nil {
		return l.lookUp(id, count)
	}
	known, ok := knownTexts.Load(entry{l, id})
	if !ok {
		known, _ = knownTexts.LoadOrStore(entry{l, id}, l.lookUp(id, nil))
	}
	return known.(string)
}

func (l Locale) lookUp(id ID, count *Count) string {
	name, key, _ := strings.Cut(string(id), ".")
	// Go's templates are turned off, since messages quote programs, which are full of braces.
	request := &i18n.LocalizeConfig{MessageID: key, TemplateParser: template.IdentityParser{}}
	if count != nil {
		request.PluralCount = int64(*count)
	}
	// The error is ignored: a message that lacks a plural form comes back in its "other" form, along with an error.
	for _, l := range [...]Locale{cmp.Or(l, English), English} {
		if text, _ := (section{l, name}).localizer().Localize(request); text != "" {
			return text
		}
	}
	return string(id)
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
