package trace_test

import (
	"context"
	"log"
	"os"

	"paso/machine"
	"paso/trace"
)

func Example() {
	doc, err := trace.Read("alias.oz", []byte("local X Y in set X = Y set Y = 7 X end"), nil)
	if err != nil {
		log.Fatal(err)
	}
	session := trace.NewSession(doc, 0, machine.Limits{})
	commands := []string{"continue", "why X", "back 2", "print X"}
	if err := session.Batch(context.Background(), commands, os.Stdout); err != nil {
		log.Fatal(err)
	}
	// Output:
	// step 9 finished
	//   lookup: X is 7.
	//   result: 7
	// X has been 7 since step 8 at 1:24: set Y = 7
	//   X has been one with Y since step 5 at 1:14: set X = Y
	//   Y has been 7 since step 8 at 1:24: set Y = 7
	// step 7 at 1:24
	//   lookup: Y is the free variable X.
	// X
}
