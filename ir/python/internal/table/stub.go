package table

import (
	_ "embed" // For the stub.
	"math"
	"slices"
	"strings"
	"sync"

	"github.com/subtyping-machines/subc/ir"
	"github.com/subtyping-machines/subc/ir/python/internal/scopes"
	"github.com/subtyping-machines/subc/ir/python/internal/syntax"
)

//go:embed stub.pyi
var stubText string

var stub = sync.OnceValue(func() *scopes.Scope {
	file, err := syntax.Parse(stubText)
	if err != nil {
		// The stub is a part of the build, and no test passes while it is malformed.
		panic(err)
	}
	return scopes.Of(file.Statements)
})

func isInStub(scope *scopes.Scope) bool {
	for scope.Parent != nil {
		scope = scope.Parent
	}
	return scope == stub()
}

// stubNames maps the full name of each class in the stub to its name there.
var stubNames = sync.OnceValue(func() map[string]string {
	names := map[string]string{
		"typing.List": "list", "typing.Set": "set", "typing.FrozenSet": "frozenset", "typing.Dict": "dict",
		"typing.Tuple": "tuple", "typing.Text": "str", "types.NoneType": "NoneType",
	}
	for _, name := range stub().Names {
		isBuiltIn := strings.ToLower(name) == name || strings.HasSuffix(name, "Error") || strings.HasSuffix(name, "Exception")
		switch {
		case stub().Bindings(name)[0].Kind != scopes.Class, name == "function", name == "NoneType":
		case isBuiltIn:
			names["builtins."+name] = name
		case strings.HasSuffix(name, "Enum") || strings.HasSuffix(name, "Flag"):
			names["enum."+name] = name
		default:
			names["typing."+name] = name
		}
	}
	return names
})

// resolve is the scope's own, but that a class of the stub comes with its binding there.
func (b *Builder) resolve(names []string, line int, scope *scopes.Scope) scopes.Meaning {
	if isInStub(scope) {
		// There a name means the same before the line that binds it.
		line = math.MaxInt
	}
	meaning := scope.Resolve(names, line)
	if binding := meaning.Binding; binding != nil && binding.Kind == scopes.Import {
		b.read(binding.Scope, binding.Statement.Line, binding.Statement.LastLine)
	}
	if name := stubNames()[meaning.Known]; name != "" && meaning.Doubt == "" {
		return scopes.Meaning{Binding: stub().Bindings(name)[0]}
	}
	return meaning
}

// known returns the full name of what an expression names in the standard library, or "".
func (b *Builder) known(e *syntax.Expr, scope *scopes.Scope) string {
	if e == nil {
		return ""
	}
	return b.resolve(e.Dotted(), e.Line(), scope).Known
}

// builtInName returns the name of a class of the stub, and "" for any other binding.
func builtInName(binding *scopes.Binding) string {
	if binding == nil || binding.Scope != stub() {
		return ""
	}
	return binding.Name
}

// builtIn returns the symbol of a class of the stub.
func (b *Builder) builtIn(name string) ir.Symbol { return b.declare(stub().Bindings(name)[0]).symbol }

// promoted returns the type that "float" or "complex" means in an annotation, which also takes the narrower numbers.
func (b *Builder) promoted(name string) ir.Type {
	return ir.Type{b.once("promoted "+name, func() ir.Class {
		numbers := []string{"complex", "float", "int"}
		var items []ir.Type
		for _, number := range numbers[slices.Index(numbers, name):] {
			items = append(items, ir.Type{b.builtIn(number)})
		}
		return ir.Class{Name: name, Native: name, Kind: ir.Alias, Nullary: true, Role: ir.Promotion, Body: ir.UnionForm.Of(items...)}
	})}
}

// adaptBuiltIn gives a class of the stub what Python's syntax cannot say of it.
func (b *Builder) adaptBuiltIn(d *declaration) {
	b.class(d.symbol).Native = d.binding.Name
	switch d.binding.Name {
	case "str":
		b.class(d.symbol).Role = ir.OfStrings
	case "Mapping":
		b.class(d.symbol).Role = ir.OfMappings
	case "dict":
		b.class(d.symbol).Role = ir.OfDictionaries
	case "object":
		b.class(d.symbol).Role = ir.OfEverything
	case "tuple":
		b.class(d.symbol).Role = ir.OfTuples
	case "function":
		b.class(d.symbol).Role = ir.OfFunctions
	case "NoneType":
		b.Entries[d.symbol].Name = "None"
	case "LiteralString":
		b.class(d.symbol).Kind = ir.Literal
	case "bool":
		cases := []ir.Type{b.literalOf("True", d.symbol), b.literalOf("False", d.symbol)}
		b.class(d.symbol).Cases = cases
	case "Enum":
		d.isEnum = true
	case "Flag":
		d.isFlag = true
	}
}
