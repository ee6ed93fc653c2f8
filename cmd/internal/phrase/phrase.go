// Package phrase words counts and class tables alike for the terminal and the pages.
package phrase

import (
	"cmp"
	"fmt"
	"strconv"

	"github.com/subtyping-machines/subc/ir"
)

// Thousands writes a count with commas.
func Thousands[N int | int64](number N) string {
	digits := strconv.FormatInt(int64(number), 10)
	for at := len(digits) - 3; at > 0; at -= 3 {
		digits = digits[:at] + "," + digits[at:]
	}
	return digits
}

// Count marks one that is only a lower bound.
func Count(count int64, partial bool) string {
	if partial {
		return Thousands(count) + "+"
	}
	return Thousands(count)
}

// Clip shortens a text in the middle.
func Clip(text string, longest int) string {
	characters := []rune(text)
	if len(characters) <= longest {
		return text
	}
	return string(characters[:longest/2]) + "…" + string(characters[len(characters)-longest/2:])
}

// Input is a word or a query, short enough for a label.
func Input(input string) string { return cmp.Or(Clip(input, 40), `""`) }

// Features describes a class table, with the two features that together make subtyping undecidable.
func Features(program *ir.Program) string {
	is := map[bool]string{true: "is", false: "is not"}
	rules := Thousands(program.Rules()) + " rules"
	if program.Rules() == 1 {
		rules = "1 rule"
	}
	return fmt.Sprintf("%s, %s contravariant and %s expansive", rules, is[program.Contravariant()], is[program.Expansive()])
}
