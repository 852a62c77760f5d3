package suboz_test

import (
	"testing"

	"paso/machine/testdata/runner"
)

func TestPrograms(t *testing.T) { runner.Programs(t) }
