// Package system answers what the command line must ask differently on each operating system.
package system

import (
	"os"
	"strings"

	"paso/syntax/words"
)

// Locale returns the first of the user's languages that has a catalogue.
func Locale() words.Locale {
	for _, code := range systemLanguages() {
		if locale, known := words.Find(code); known {
			return locale
		}
	}
	return words.English
}

func systemLanguages() []string {
	for _, name := range []string{"LC_ALL", "LC_MESSAGES", "LANGUAGE", "LANG"} {
		if codes := os.Getenv(name); codes != "" {
			return strings.Split(codes, ":")
		}
	}
	return preferredLanguages()
}
