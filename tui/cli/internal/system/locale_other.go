//go:build !windows && !darwin

package system

// preferredLanguages returns nothing, since on these systems the environment is the only setting.
func preferredLanguages() []string { return nil }
