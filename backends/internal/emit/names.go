package emit

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/subtyping-machines/subc/ir"
)

// Names hands out identifiers that are valid in every language. They are
// ASCII, start with a capital, which no keyword but Python's constants does,
// and differ in more than case, since Java makes a file of each.
type Names struct {
	// taken counts the requests for each name, in lower case.
	taken   map[string]int
	classes []string
	top     string
	prefix  string
}

// NewNames names the classes of a program, avoiding the reserved words and the name for Top.
func NewNames(program *ir.Program, top string, reserved ...string) *Names {
	names := &Names{taken: map[string]int{strings.ToLower(top): 1}, top: top}
	// In a diagnostic, these are how checkers say that they have lost track of a type.
	for _, word := range append(reserved, "Any", "Unknown", "Never", "Divergent") {
		names.taken[strings.ToLower(word)] = 1
	}
	for _, class := range program.Classes {
		names.classes = append(names.classes, names.Fresh(class.Name))
	}
	return names
}

// Of returns the identifier of a class or of Top.
func (n *Names) Of(symbol ir.Symbol) string {
	if symbol == ir.Top {
		return n.top
	}
	return n.prefix + n.classes[symbol]
}

// Hide starts every name with an underscore, which keeps it out of a Python user's way.
func (n *Names) Hide() { n.prefix = "_" }

// Fresh returns an unused identifier that looks like the wanted name.
func (n *Names) Fresh(wanted string) string {
	const longest = 60
	var safe strings.Builder
	if wanted = strings.TrimPrefix(wanted, n.prefix); wanted == "" || wanted[0] < 'A' || wanted[0] > 'Z' {
		safe.WriteString("C_")
	}
	for _, r := range wanted {
		if safe.Len() > longest {
			break
		}
		if isAlphanumeric(r) || r == '_' {
			safe.WriteRune(r)
		} else {
			fmt.Fprintf(&safe, "x%02X", r)
		}
	}
	name, key := safe.String(), strings.ToLower(safe.String())
	for n.taken[strings.ToLower(name)] > 0 {
		n.taken[key]++
		name = safe.String() + "_" + strconv.Itoa(n.taken[key])
	}
	n.taken[strings.ToLower(name)] = 1
	return n.prefix + name
}
