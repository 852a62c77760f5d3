package predefined

import (
	"path"
	"strings"

	"paso/syntax/internal/oz/phrase"
)

// systemScheme starts the path of each of Mozart's own modules.
const systemScheme = "x-oz://"

// SystemModule returns the name of the module of Mozart's that an import means, given its variable and its path, either
// of which may be "". The name is "" if the import means a file of the program's. isProvided says whether paso has it.
func SystemModule(variable, url string) (name string, isProvided bool) {
	if strings.HasPrefix(url, systemScheme) {
		name = strings.TrimSuffix(path.Base(url), ".ozf")
	} else if url == "" && (systemModules[variable] || absent[variable]) {
		name = variable
	}
	return name, systemModules[name]
}

// IsOfFile reports whether an import names one of the program's own files.
func IsOfFile(i phrase.Import) bool {
	name, _ := SystemModule(i.Of, i.Path)
	return name == ""
}
