package oz_test

import (
	"strings"
	"testing"

	"paso/machine/testdata/runner"
)

func TestPrograms(t *testing.T) { runner.Programs(t) }

func TestAliasesWakeEveryKindOfWaiter(t *testing.T) {
	runner.Check(t, "a.oz", `declare A B C D E
		thread {Wait A} {Show value} end thread {WaitNeeded B} {Show need} end thread {Show C==D} end
		{Delay 1} A=E {Delay 1} C=E {Delay 1} {Show apart} B=E {Delay 1} D=E {Delay 1} E=1`,
		[]string{"apart", "need", "true", "value"})
}

func TestManyBlocksSeeTheNearestDeclaration(t *testing.T) {
	runner.Check(t, "a.oz", "declare X=0 First=a "+strings.Repeat("declare Y=X+1 declare X=Y ", 100)+"{Show First#X}",
		[]string{"a#100"})
}
