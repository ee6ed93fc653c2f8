package families

import (
	"regexp"
	"slices"
	"strings"

	"github.com/subtyping-machines/subc/backends"
)

// This file writes pairs as a Python program. One pair becomes:
//
//	class A: ...
//
//	def query(x: tuple[A, A]) -> None:
//	    value: tuple[A, ...] = x
//
// Several pairs share their declarations, and those with one source share a function.

const (
	indent   = "    "
	variable = "value"
	// mostInFunction keeps functions short, since checkers take more than linear time in their length.
	mostInFunction = 50
)

// A part is a run of lines, with the pairs on which an error there bears.
type part struct {
	lines []string
	users []int
}

// A draft is a program without its imports and its common classes.
type draft struct {
	*pythonTypes
	pairs []pair
	// declarations come before the functions.
	declarations, functions []*part
	// sources and targets hold the types that are declared so far, by their places.
	sources, targets map[int]declared
}

// declared is a type whose declaration is in a draft.
type declared struct {
	*part
	// text is the annotation, or the name of a function.
	text       string
	isFunction bool
}

func (m *pythonTypes) write(pairs []pair) *backends.Program {
	d := &draft{pythonTypes: m, pairs: pairs, sources: map[int]declared{}, targets: map[int]declared{}}
	for number := range pairs {
		d.addPair(number)
	}
	return d.finish()
}

func (d *draft) addPair(number int) {
	p := d.pairs[number]
	source := d.source(p.source)
	target := d.target(p.target)
	source.users = append(source.users, number)
	target.users = append(target.users, number)
	parameter := "x: " + source.text
	value := "x"
	if source.isFunction {
		parameter = ""
		value = source.text
	}
	if number == 0 || p.source != d.pairs[number-1].source || len(d.lastFunction().users) == mostInFunction {
		header := "def " + nameOf("query", number, d.pairs) + "(" + parameter + ") -> None:"
		d.functions = append(d.functions, &part{lines: []string{header}})
	}
	function := d.lastFunction()
	function.lines = append(function.lines, indent+nameOf(variable, number, d.pairs)+": "+target.text+" = "+value)
	function.users = append(function.users, number)
}

func (d *draft) lastFunction() *part { return d.functions[len(d.functions)-1] }

func (d *draft) source(place int) declared {
	if _, found := d.sources[place]; found {
		return d.sources[place]
	}
	if f, isFunction := d.types[place].(function); isFunction {
		name := nameOf("source", place, d.pairs)
		d.sources[place] = declared{d.declare(f.define(name)), name, true}
	} else {
		d.sources[place] = d.annotate(place, "Source")
	}
	return d.sources[place]
}

func (d *draft) target(place int) declared {
	if _, found := d.targets[place]; !found {
		d.targets[place] = d.annotate(place, "Target")
	}
	return d.targets[place]
}

func (d *draft) annotate(place int, name string) declared {
	spelt := d.types[place].spell(nameOf(name, place, d.pairs))
	return declared{part: d.declare(spelt.declaration...), text: spelt.annotation}
}

func (d *draft) declare(lines ...string) *part {
	declaration := &part{lines: lines}
	if len(lines) > 0 {
		d.declarations = append(d.declarations, declaration)
	}
	return declaration
}

func (d *draft) finish() *backends.Program {
	program := &backends.Program{FileName: "program.py", Style: backends.Subtyping}
	lines := d.preamble()
	usersOfLine := map[int][]int{}
	everyPair := make([]int, len(d.pairs))
	for number := range everyPair {
		everyPair[number] = number
	}
	for i := range lines {
		usersOfLine[i+1] = everyPair
	}
	for _, declaration := range d.declarations {
		lines = append(lines, "")
		for _, line := range declaration.lines {
			lines = append(lines, line)
			usersOfLine[len(lines)] = declaration.users
		}
	}
	for _, function := range d.functions {
		lines = append(lines, "", function.lines[0])
		usersOfLine[len(lines)] = function.users
		for _, line := range function.lines[1:] {
			lines = append(lines, line)
			program.Queries = append(program.Queries, backends.Span{First: len(lines), Last: len(lines)})
		}
	}
	program.Source = strings.Join(lines, "\n") + "\n"
	program.Reaching = func(line int) []int { return usersOfLine[line] }
	return program
}

var capitalized = regexp.MustCompile(`\b[A-Z]\w*`)

// namesUsed finds the capitalized names in the types of the draft.
func (d *draft) namesUsed() map[string]bool {
	used := map[string]bool{}
	for _, side := range []map[int]declared{d.sources, d.targets} {
		for _, t := range side {
			for _, name := range capitalized.FindAllString(t.text+" "+strings.Join(t.lines, " "), -1) {
				used[name] = true
			}
		}
	}
	return used
}

// preamble has the imports and the common classes, but only those that are used.
func (d *draft) preamble() (lines []string) {
	used := d.namesUsed()
	importFrom := func(module string, names ...string) {
		names = slices.DeleteFunc(names, func(name string) bool { return !used[name] })
		if len(names) > 0 {
			lines = append(lines, "from "+module+" import "+strings.Join(names, ", "))
		}
	}
	used["Enum"] = used["Color"]
	importFrom("enum", "Enum")
	importFrom("typing", "Any", "Callable", "ClassVar", "Final", "Literal", "Never", "NotRequired", "Protocol")
	importFrom("typing_extensions", "ReadOnly", "TypedDict")
	if len(lines) > 0 {
		lines = append(lines, "")
	}
	lines = append(lines, "class A: ...")
	if used["B"] {
		lines = append(lines, "class B(A): ...")
	}
	if used["Color"] {
		lines = append(lines, "class Color(Enum):", indent+"RED = 1", indent+"GREEN = 2")
	}
	return lines
}
