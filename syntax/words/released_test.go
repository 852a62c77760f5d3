package words_test

import "paso/syntax/words"

// Every name that has been released, with its type. This must go on compiling: add to it, and change nothing.

var _ = []words.Locale{words.English}

var (
	_ func(string) (words.Locale, bool)                = words.Find
	_ func(int, func(int) string) words.Message        = words.List
	_ func(int, func(int) words.Message) words.Message = words.List
	_ func() []words.Locale                            = words.Locales
	_ func(words.ID, ...any) words.Message             = words.New
	_ func(string) words.Message                       = words.Verbatim
)

var _ = (*int64)(new(words.Count))

var _ = (*string)(new(words.ID))

var (
	_                                             = (*string)(new(words.Locale))
	_ func(words.Locale, error) string            = words.Locale.Explain
	_ func(words.Locale, words.ID, ...any) string = words.Locale.Say
)

var (
	_ func(words.Message) string               = words.Message.Error
	_ func(words.Message, words.Locale) string = words.Message.In
	_ func(words.Message) bool                 = words.Message.IsZero
	_ func(words.Message) []error              = words.Message.Unwrap
)
