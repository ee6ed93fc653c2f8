// Package table turns the declarations of a Python module into a class table.
//
// It reads only what a query leads to. For "def f(x: Box[int]) -> Sized", it declares Box, and int and Sized from
// its own stub, and then whatever their bases and members name. What it does not model becomes an opaque type, which
// keeps the line and the cause. The solver leaves a query unknown only if the answer turns on such a type.
package table

import (
	"fmt"
	"strconv"

	"github.com/subtyping-machines/subc/ir"
	"github.com/subtyping-machines/subc/ir/python/internal/scopes"
	"github.com/subtyping-machines/subc/ir/python/internal/syntax"
)

// A Table is a program, and what the module says of each of its entries.
type Table struct {
	Program *ir.Program
	Entries []Entry
}

// An Entry tells where an entry of the class table comes from.
type Entry struct {
	// Name is as Python writes it. That in the program may have a mark that keeps it apart from others.
	// For a literal, it is the value.
	Name string
	// Lines holds those of the declaration, and of the imports and type variables that it uses. It is empty for a built-in.
	Lines []Span
	// Line is that on which it is declared, or 0.
	Line int
	// HasUnusedParameter says that a variance was inferred for a parameter which nothing uses.
	HasUnusedParameter bool
}

// A Span is some lines, with both ends.
type Span struct{ First, Last int }

// A Builder makes one table.
type Builder struct {
	Table
	declarations map[*scopes.Binding]*declaration
	// bySymbol has an entry for each class of the table that was declared in Python.
	bySymbol map[ir.Symbol]*declaration
	// pending holds the declarations that are not yet defined in full.
	pending       []*declaration
	typeVariables map[*scopes.Binding]*typeVariable
	// ofParameters holds, for a function, the type variables that its parameters name.
	ofParameters map[*scopes.Scope][]*typeVariable
	// shared holds the entries that are made only once for a key: literals, the shapes of signatures and tuples, and promotions.
	shared map[string]ir.Symbol
	taken  map[string]bool
	// lines receives those that are read for the entry or the query at hand.
	lines []Span
	// depth counts the declarations that are being defined within each other.
	depth int
	// inherited counts the symbols of the keys that TypedDicts have copied from their bases.
	inherited int
}

// NewBuilder returns one whose table has only what every table needs.
func NewBuilder() *Builder {
	b := &Builder{
		Table:         Table{Program: &ir.Program{}},
		declarations:  map[*scopes.Binding]*declaration{},
		bySymbol:      map[ir.Symbol]*declaration{},
		typeVariables: map[*scopes.Binding]*typeVariable{},
		ofParameters:  map[*scopes.Scope][]*typeVariable{},
		shared:        map[string]ir.Symbol{},
		taken:         map[string]bool{},
	}
	for _, name := range []string{"object", "tuple", "function"} {
		b.builtIn(name)
	}
	return b
}

// add puts a class into the table.
func (b *Builder) add(class ir.Class, line int) ir.Symbol {
	symbol := ir.Symbol(len(b.Entries))
	b.Entries = append(b.Entries, Entry{Name: class.Name, Line: line})
	if b.taken[class.Name] {
		class.Name += "#" + strconv.Itoa(int(symbol))
	}
	b.taken[class.Name] = true
	b.Program.Classes = append(b.Program.Classes, class)
	return symbol
}

// once returns the entry for a key, and makes it only the first time.
func (b *Builder) once(key string, build func() ir.Class) ir.Symbol {
	symbol, found := b.shared[key]
	if !found {
		symbol = b.add(build(), 0)
		b.shared[key] = symbol
	}
	return symbol
}

// class returns an entry, which stays in its place only until the next one is added.
func (b *Builder) class(symbol ir.Symbol) *ir.Class { return &b.Program.Classes[symbol] }

// read notes that an error on some lines bears on the entry or the query at hand.
func (b *Builder) read(scope *scopes.Scope, first, last int) {
	span := Span{first, last}
	if !isInStub(scope) && (len(b.lines) == 0 || b.lines[len(b.lines)-1] != span) {
		b.lines = append(b.lines, span)
	}
}

// A setting is where a type is written.
type setting struct {
	scope *scopes.Scope
	// parameters lists those of the class or the alias that is being defined.
	parameters []*typeVariable
	// owner is the class of which this is a member, and which Self means, or nil.
	owner *declaration
	// own holds what the type variables of the function at hand stand for.
	own map[*typeVariable]ir.Type
	// query is set for the two sides of a query.
	query *querySetting
}

func (in setting) at(scope *scopes.Scope) setting {
	in.scope = scope
	return in
}

// opaque returns a type of which nothing is known. Each one differs from all others.
func (b *Builder) opaque(name, doubt string, dependsOn ...ir.Type) ir.Type {
	class := ir.Class{Name: name, Kind: ir.Opaque, Doubt: doubt}
	parameters := make([]ir.Parameter, len(dependsOn))
	for place := range parameters {
		parameters[place] = ir.Parameter{Name: "T", Variance: ir.Invariant}
	}
	class.SetParameters(parameters...)
	return b.add(class, 0).Of(dependsOn...)
}

// inDoubt returns an opaque type for an expression, which depends on the parameters that it names.
func (b *Builder) inDoubt(e *syntax.Expr, in setting, doubt string) ir.Type {
	if in.query != nil && in.query.doubt == "" {
		in.query.doubt = doubt
	}
	return b.opaque(e.String(), doubt, b.parametersIn(in, e)...)
}

// unmodelled is inDoubt for an expression that is itself the cause.
func (b *Builder) unmodelled(e *syntax.Expr, in setting, what string) ir.Type {
	return b.inDoubt(e, in, notModelled(e.Line(), "%s, as in %s", what, e))
}

func notModelled(line int, format string, args ...any) string {
	return scopes.AtLine(line, "subc does not model %s", fmt.Sprintf(format, args...))
}

// allParameters lists the parameters of a setting as types.
func (in setting) allParameters() (all []ir.Type) {
	for place := range in.parameters {
		all = append(all, ir.Type{ir.ParamAt(place)})
	}
	return all
}

// Finish defines all that the queries have led to, and works out what needs the whole table. It fails if that passes a limit.
func (b *Builder) Finish() (*Table, error) {
	for ; len(b.pending) > 0; b.pending = b.pending[1:] {
		b.defineMembers(b.pending[0])
	}
	b.doubtIllFormed()
	hierarchy, err := b.Program.Hierarchy()
	if err != nil {
		return nil, err
	}
	b.completeMembers(hierarchy)
	b.inferVariances(hierarchy)
	return &b.Table, nil
}

// doubtIllFormed makes opaque the bases of a class, or the body of an alias, that no checker can make sense of.
func (b *Builder) doubtIllFormed() {
	for faulty := b.Program.FaultsByClass(); len(faulty) > 0; faulty = b.Program.FaultsByClass() {
		for symbol := range ir.Symbol(len(b.Entries)) {
			if faults := faulty[symbol]; faults != nil {
				entry := b.Entries[symbol]
				doubt := scopes.AtLine(entry.Line, "%s is ill-formed, with %s", entry.Name, faults[0])
				b.replaceWithOpaque(symbol, doubt)
			}
		}
	}
}

func (b *Builder) replaceWithOpaque(symbol ir.Symbol, doubt string) {
	unknown := b.opaque(b.Entries[symbol].Name, doubt, b.Program.Arguments(b.Program.Self(symbol))...)
	if class := b.class(symbol); class.Kind == ir.Alias {
		class.Body = unknown
	} else {
		class.Bases = []ir.Type{unknown}
		class.Body = nil
	}
}
