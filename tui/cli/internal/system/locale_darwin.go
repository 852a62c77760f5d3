package system

import (
	"os/exec"
	"strings"
)

// preferredLanguages returns the languages in System Settings, the favourite first. The defaults command prints them as
// ("es-CO", en).
func preferredLanguages() []string {
	// On failure the list is empty, which means English.
	list, _ := exec.Command("/usr/bin/defaults", "read", "-g", "AppleLanguages").Output()
	return strings.FieldsFunc(string(list), func(r rune) bool { return strings.ContainsRune("(\",) \n", r) })
}
