// Package notation spells the pieces of a Python program: types, functions, members, TypedDicts and imports.
// Package python puts them together for a class table, and package counterexample for a program that runs.
package notation

import (
	"slices"
	"strings"

	"github.com/subtyping-machines/subc/backends/internal/emit"
	"github.com/subtyping-machines/subc/ir"
)

// Keywords lists Python's own, but for those that start with a capital.
const Keywords = "and as assert async await break class continue def del elif else except finally for from global if " +
	"import in is lambda nonlocal not or pass raise return try while with yield"

// A Notation spells the pieces of one program.
type Notation struct {
	emit.Printer
	// Members, keys and parameters each have their own names, which are alike in every declaration.
	members, keys, parameters emit.Members
	// builtInMembers holds the names that must stay as they are, since Python's own classes have them.
	builtInMembers map[string]bool
	exposed        func(ir.Type) []ir.Symbol
	isToRun        bool
}

// New names the classes of a program, avoiding some reserved words.
func New(program *ir.Program, reserved ...string) *Notation {
	return newNotation(program, false, reserved)
}

// ToRun returns the notation of a program that is to run. It needs nothing beyond Python 3.11.
func ToRun(program *ir.Program) *Notation { return newNotation(program, true, nil) }

func newNotation(program *ir.Program, isToRun bool, reserved []string) *Notation {
	// A tuple has count and index, a class may have mro, and the rest would hide a name that later members need.
	hiding := strings.Fields(Keywords + " count index mro object tuple property")
	n := &Notation{builtInMembers: map[string]bool{}, isToRun: isToRun}
	if isToRun || !program.IsText() {
		n.builtInMembers[ir.CallMember] = true
		hiding = append(hiding, strings.Fields("classmethod overload auto isinstance assert_never type list print self cls")...)
		reserved = slices.Concat(reserved, importable(), []string{Default})
	}
	for c := range program.Classes {
		if class := &program.Classes[c]; class.Native != "" {
			hiding = append(hiding, class.Native)
			reserved = append(reserved, class.Native)
			for _, member := range class.Members {
				n.builtInMembers[member.Name] = true
			}
		}
	}
	n.members.Reserved = hiding
	n.keys.Reserved = hiding
	n.parameters.Reserved = hiding
	reserved = append(reserved, "True", "False", "None", "Generic", "TypeVar", "T", "NotImplementedError")
	n.Printer = emit.Printer{
		Notation: emit.Notation{Arguments: emit.Listed("[", "]"), Tuple: tuple, Function: function, Bottom: "Never", Own: n.ownAt},
		Program:  program,
		Names:    emit.NewNames(program, "object", reserved...),
	}
	return n
}

// MemberName returns the identifier of a member.
func (n *Notation) MemberName(name string) string {
	if n.builtInMembers[name] {
		return name
	}
	return n.members.Of(ir.Member{Name: name})
}

// KeyName returns the identifier of a key of a TypedDict.
func (n *Notation) KeyName(name string) string { return n.keys.Of(ir.Member{Name: name}) }

// ParameterName returns the identifier of a parameter of a function.
func (n *Notation) ParameterName(name string) string { return n.parameters.Of(ir.Member{Name: name}) }

// FreshMember returns an identifier that no member has.
func (n *Notation) FreshMember(wanted string) string { return n.members.Name(wanted) }

// FreshVariable returns an identifier that no parameter hides.
func (n *Notation) FreshVariable(wanted string) string { return n.parameters.Name(wanted) }

// ClassName returns the name by which code that runs knows a class.
func (n *Notation) ClassName(class ir.Symbol) string {
	if class >= 0 && n.Program.Classes[class].Native != "" {
		return n.Program.Classes[class].Native
	}
	return n.Names.Of(class)
}

// IsDeclared reports whether the program must declare an entry of the table as a class, a TypedDict or an alias.
func (n *Notation) IsDeclared(class ir.Symbol) bool {
	switch entry := &n.Program.Classes[class]; entry.Kind {
	case ir.ByUse, ir.Nominal, ir.Protocol, ir.Alias, ir.Record:
		return entry.Native == ""
	case ir.Literal, ir.Signature, ir.Opaque, ir.Variadic, ir.TypeVariable:
	}
	return false
}

// IsBottom reports whether a type may be Never. It errs towards true for an alias.
func (n *Notation) IsBottom(t ir.Type) bool {
	if n.exposed == nil {
		n.exposed = n.Program.Exposure()
	}
	met := map[ir.Symbol]bool{}
	for open := n.exposed(t); len(open) > 0; open = open[1:] {
		switch symbol := open[0]; {
		case met[symbol], symbol == ir.Bottom, symbol.Form() == ir.UnionForm, symbol.Form() == ir.ParamForm:
		case n.Program.Is(symbol, ir.Alias):
			met[symbol] = true
			open = append(open, n.exposed(n.Program.Classes[symbol].Body)...)
		default:
			return false
		}
	}
	return true
}

// Indented moves some lines in by one level.
func Indented(lines []string) []string {
	moved := make([]string, len(lines))
	for i, line := range lines {
		moved[i] = "    " + line
	}
	return moved
}

// Block returns a compound statement. Without a body, it has an ellipsis.
func Block(head string, body []string) []string {
	if len(body) == 0 {
		return []string{head + ": ..."}
	}
	return append([]string{head + ":"}, Indented(body)...)
}
