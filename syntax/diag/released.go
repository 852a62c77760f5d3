package diag

// This file holds what is kept only because it has been released.

// Suggest is Suggestion in English.
func Suggest(word string, candidates []string) string { return Suggestion(word, candidates).Error() }
