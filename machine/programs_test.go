package machine_test

import (
	"testing"

	"paso/machine/testdata/runner"
)

func TestCases(t *testing.T) { runner.Cases(t, "testdata/cases/*/*") }
