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
	// locals holds the identifiers of parameters and variables, by what they were asked for as.
	locals map[[2]string]string
	// handedOut holds each that Fresh has returned.
	handedOut map[string]bool
}

// NewNames names the classes of a program, avoiding the reserved words and the name for Top.
func NewNames(program *ir.Program, top string, reserved ...string) *Names {
	names := &Names{taken: map[string]int{strings.ToLower(top): 1}, top: top, locals: map[[2]string]string{{"T"}: "T"}}
	names.handedOut = map[string]bool{}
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

// Local returns an identifier for a parameter or a variable: the same one for the same name and sort.
func (n *Names) Local(wanted, sort string) string {
	key := [2]string{wanted, sort}
	if n.locals[key] == "" {
		n.locals[key] = n.Fresh(wanted)
	}
	return n.locals[key]
}

// Parameters names those of a class. Every language reserves T for them.
func (n *Names) Parameters(class *ir.Class) []string {
	names := make([]string, class.Arity())
	for place := range names {
		names[place] = n.Local(class.Parameter(place).Name, "")
	}
	return names
}

// Variables names those of a query.
func (n *Names) Variables(query ir.Query) []string {
	names := make([]string, len(query.Variables))
	for place, variable := range query.Variables {
		names[place] = n.Local(variable.Name, "")
	}
	return names
}

// Fresh returns an unused identifier that looks like the wanted name.
func (n *Names) Fresh(wanted string) string {
	const longest = 60
	var safe strings.Builder
	wanted = strings.TrimPrefix(wanted, n.prefix)
	if wanted == "" || wanted[0] < 'A' || wanted[0] > 'Z' {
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
	n.handedOut[name] = true
	return n.prefix + name
}

// IsHandedOut reports whether an identifier is that of a class, a parameter or a helper.
func (n *Names) IsHandedOut(name string) bool { return n.handedOut[name] }
