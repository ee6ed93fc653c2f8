package fuzz

import (
	"context"
	"fmt"
)

func ExampleGenerate() {
	first, _ := Generate(context.Background(), 1, 7)
	again, _ := Generate(context.Background(), 1, 7)
	other, _ := Generate(context.Background(), 2, 7)
	fmt.Println(first.Program.String() == again.Program.String(), first.Program.String() == other.Program.String())
	// Output: true false
}
