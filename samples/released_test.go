package samples_test

import (
	"paso/samples"
	"paso/syntax/words"
)

// Every name that has been released, with its type. This must go on compiling: add to it, and change nothing.

var (
	_ func() []samples.Sample              = samples.All
	_ func(string) (samples.Sample, error) = samples.Find
)

var (
	_ *string                     = &new(samples.Sample).Title
	_ *string                     = &new(samples.Sample).Watch
	_ func(samples.Sample) string = samples.Sample.File
	_ func(samples.Sample) string = samples.Sample.Group
	_ func(samples.Sample) string = samples.Sample.Name
	_ func(samples.Sample) []byte = samples.Sample.Source
)

var _ func(samples.Sample, words.Locale) samples.Sample = samples.Sample.In
