package system

import "golang.org/x/sys/windows"

// preferredLanguages returns the user's display languages, the favourite first.
func preferredLanguages() []string {
	codes, _ := windows.GetUserPreferredUILanguages(windows.MUI_LANGUAGE_NAME) // no list means English
	return codes
}
