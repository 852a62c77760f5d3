package machine_test

import (
	"fmt"
	"log"

	"paso/machine"
	"paso/syntax"
)

func Example() {
	file, err := syntax.Parse("double.oz", []byte("local X in set X = 21 *{X 2} end"), nil)
	if err != nil {
		log.Fatal(err)
	}
	m := machine.New(file.Programs[0], machine.Options{})
	for !m.Done() {
		m.Step(machine.Stops{})
		fmt.Printf("%-10s %s\n", m.Event().Rule, m.Event().Text)
	}
	result, _ := m.Result()
	fmt.Println(result)
	// Output:
	// local      X is a new variable, still free.
	// eval       Evaluate X first, while set □ = 21 waits.
	// lookup     X is a free variable: it has no value yet.
	// unify-bind The free variable X takes the value 21.
	// eval       Evaluate X first, while *{□ 2} waits.
	// lookup     X is 21.
	// arithmetic *{21 2} is 42.
	// [42]
}
