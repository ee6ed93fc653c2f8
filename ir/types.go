package ir

import "slices"

// A Symbol is an index into Program.Classes, or else negative, and has a Form.
type Symbol int32

const (
	// Param is the first parameter of the class in whose declaration it stands. A chain writes it "x".
	Param Symbol = -1
	// Top is the supertype of every type.
	Top Symbol = -2
	// Bottom is the subtype of every type.
	Bottom Symbol = -3
	// Dynamic is the type that is not checked: it passes for every type, and every type passes for it.
	Dynamic = -1 - Symbol(DynamicForm)
	// Self stands, in the type of a member, for the type of the object that has the member.
	Self = -1 - Symbol(SelfForm)
)

// A Form is what a symbol stands for.
type Form int8

// The forms.
const (
	ClassForm Form = iota - 1
	ParamForm
	TopForm
	BottomForm
	VariableForm
	UnionForm
	TupleForm
	// A function's arguments are what it takes, and last what it returns.
	FunctionForm
	DynamicForm
	SelfForm
	// A metatype has one argument. Its values are the classes below that.
	MetatypeForm
	// An overloaded function has each of its arguments as a signature.
	OverloadForm
	// A generic function has one argument, in which it binds every TypeVariable that no inner one binds.
	GenericForm
	// A guarded method has three arguments. It exists only if the first, which is Self, is below the second. It is then the third.
	GuardedForm
)

// formSlots leaves room for forms to come.
const formSlots = 16

// With returns the symbol of a form and a number: the place of a parameter or a variable, or else how many arguments follow.
func (f Form) With(number int) Symbol { return -Symbol(1 + int(f) + formSlots*number) }

// ParamAt is a class's parameter.
func ParamAt(place int) Symbol { return ParamForm.With(place) }

// Form returns what the symbol stands for.
func (s Symbol) Form() Form {
	if s >= 0 {
		return ClassForm
	}
	return Form(^s % formSlots)
}

// Number is the one that With was given.
func (s Symbol) Number() int { return int(^s / formSlots) }

// A Type is a symbol, and then each of its arguments.
type Type []Symbol

// Of applies a symbol to arguments.
func (s Symbol) Of(arguments ...Type) Type { return append(Type{s}, slices.Concat(arguments...)...) }

// Of returns a union, a tuple or a function of so many arguments.
func (f Form) Of(arguments ...Type) Type { return f.With(len(arguments)).Of(arguments...) }

// Open reports whether a chain ends in Param.
func (t Type) Open() bool { return len(t) > 0 && t[len(t)-1] == Param }

// Apply returns a chain with argument in place of Param.
func (t Type) Apply(argument Type) Type {
	if !t.Open() {
		return t
	}
	return slices.Concat(t[:len(t)-1], argument)
}

// Substitute returns the type with each argument in place of its parameter.
func (t Type) Substitute(arguments []Type) Type {
	substituted := make(Type, 0, t.substitutedLength(arguments))
	for _, symbol := range t {
		if symbol.Form() == ParamForm {
			substituted = append(substituted, arguments[symbol.Number()]...)
		} else {
			substituted = append(substituted, symbol)
		}
	}
	return substituted
}

func (t Type) substitutedLength(arguments []Type) int {
	length := len(t)
	for _, symbol := range t {
		if symbol.Form() == ParamForm {
			length += len(arguments[symbol.Number()]) - 1
		}
	}
	return length
}

// Arity is the number of arguments that follow a symbol.
func (p *Program) Arity(symbol Symbol) int {
	switch symbol.Form() {
	case ClassForm:
		return p.Classes[symbol].Arity()
	case UnionForm, TupleForm, FunctionForm, MetatypeForm, OverloadForm, GenericForm, GuardedForm:
		return symbol.Number()
	case ParamForm, TopForm, BottomForm, VariableForm, DynamicForm, SelfForm:
	}
	return 0
}

// Subtree returns the type that starts at a place in another.
func (p *Program) Subtree(t Type, at int) Type {
	end := at
	for open := 1; open > 0; end++ {
		open += p.Arity(t[end]) - 1
	}
	return t[at:end:end]
}

// Arguments returns those of a type's first symbol.
func (p *Program) Arguments(t Type) []Type {
	arguments := make([]Type, p.Arity(t[0]))
	for i, at := 0, 1; i < len(arguments); i++ {
		arguments[i] = slices.Clip(t[at:])
		if i+1 < len(arguments) {
			arguments[i] = p.Subtree(t, at)
		}
		at += len(arguments[i])
	}
	return arguments
}

// Is reports whether a symbol is an entry of the table of the given kind.
func (p *Program) Is(symbol Symbol, kind Kind) bool {
	return symbol >= 0 && p.Classes[symbol].Kind == kind
}

// IsCallable reports whether a symbol is the head of a function of any sort.
func (p *Program) IsCallable(symbol Symbol) bool { return p.callableLayer(symbol) > 0 }

// The layers of a function, from the inside out. Each holds only lower ones.
const plainLayer, genericLayer, guardedLayer, overloadLayer = 1, 2, 3, 4

// callableLayer is 0 for what is no function.
func (p *Program) callableLayer(symbol Symbol) int {
	switch symbol.Form() {
	case FunctionForm:
		return plainLayer
	case GenericForm:
		return genericLayer
	case GuardedForm:
		return guardedLayer
	case OverloadForm:
		return overloadLayer
	case ClassForm:
		if p.Is(symbol, Signature) {
			return plainLayer
		}
	case ParamForm, TopForm, BottomForm, VariableForm, UnionForm, TupleForm, DynamicForm, SelfForm, MetatypeForm:
	}
	return 0
}

// IsPlainFunction reports whether a symbol is the head of a function whose arguments are its parameters and its result.
func (p *Program) IsPlainFunction(symbol Symbol) bool { return p.callableLayer(symbol) == plainLayer }

// SlotsOf returns those of a plain function, and whether it may have any further ones.
func (p *Program) SlotsOf(function Symbol) (slots []Slot, gradual bool) {
	if function < 0 {
		return make([]Slot, function.Number()-1), false
	}
	return p.Classes[function].Slots, p.Classes[function].Gradual
}
