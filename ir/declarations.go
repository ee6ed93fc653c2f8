package ir

import "slices"

// This file has what a table needs to hold a program of a real language. The text form has none of it.

// A Role is the part that the language itself gives a declaration. A table has each role at most once, but for Promotion.
type Role uint8

// The roles.
const (
	NoRole Role = iota
	// OfEverything is the class whose members every type has.
	OfEverything
	// OfTuples is the class of the tuples of any length. A tuple is an instance of it, with the union of its items as the argument.
	OfTuples
	// OfFunctions is the class of which a function is an instance. In a table that has it,
	// a function has the method CallMember, and an object with that method can stand for a function.
	OfFunctions
	// Promotion is an alias for a union of a class and those that may pass for it, as int does for float.
	Promotion
	// OfMappings is the class of what has keys and values, and OfDictionaries that of the ones which can be changed at will.
	// A table with a Record has both, and the class OfStrings, of which its keys are.
	OfMappings
	OfDictionaries
	OfStrings
)

// Two names of members have a meaning of their own.
const (
	// CallMember is the method that is used when an object is called.
	CallMember = "__call__"
	// OtherMembers stands for all those that a class does not list. Its type is Opaque.
	OtherMembers = "*"
)

// A Passing is the way in which an argument reaches a parameter of a Signature.
type Passing uint8

// The ways, in the order in which they stand in a signature.
const (
	ByPosition Passing = iota
	ByPositionOrName
	// OtherPositions takes any number of further arguments by position.
	OtherPositions
	ByName
	// OtherNames takes any number of further arguments by name.
	OtherNames
)

// A Slot is one parameter of a Signature.
type Slot struct {
	Name    string
	Passing Passing
	// Optional says that a call may leave it out.
	Optional bool
}

// A Key is one item of a Record.
type Key struct {
	Name string
	Type Type
	// Optional says that it may be absent, and ReadOnly that it can be neither written nor deleted.
	Optional, ReadOnly bool
	// IsRest marks the last of a record's keys, which stands for all those that it does not name, and is Optional.
	// That of an open record is a ReadOnly Top, and that of a closed one a Bottom that is not ReadOnly.
	IsRest bool
}

// OpenRest returns the last key of a record that may hold any others.
func OpenRest() Key { return Key{Type: Type{Top}, Optional: true, ReadOnly: true, IsRest: true} }

// ClosedRest returns the last key of a record that holds no others.
func ClosedRest() Key { return Key{Type: Type{Bottom}, Optional: true, IsRest: true} }

// IsOpenRest reports whether the key is an OpenRest.
func (k Key) IsOpenRest() bool { return k.IsRest && k.ReadOnly && slices.Equal(k.Type, Type{Top}) }

// IsClosedRest reports whether the key is a ClosedRest.
func (k Key) IsClosedRest() bool {
	return k.IsRest && !k.ReadOnly && slices.Equal(k.Type, Type{Bottom})
}

// Use is that of the key's type within its record.
func (k Key) Use() Use {
	if k.ReadOnly {
		return Forwards
	}
	return BothWays
}

// An Uncertainty says that the rules of the language do not settle the variance of a parameter.
type Uncertainty struct {
	Place int
	// Variances lists those that it may have.
	Variances []Variance
	Reason    string
}

// NewSignature declares the shape of a function. Its arguments are the types of the slots, and last that of the result.
// If it is gradual, it may have any further slots.
func NewSignature(name string, slots []Slot, gradual bool) Class {
	parameters := make([]Parameter, len(slots)+1)
	for place := range parameters {
		parameters[place] = Parameter{"T", Contravariant}
	}
	parameters[len(slots)].Variance = Covariant
	signature := Class{Name: name, Kind: Signature, Slots: slots, Gradual: gradual}
	signature.SetParameters(parameters...)
	return signature
}

// NewVariadic declares the shape of a tuple of so many items, of which the one at a place stands any number of times.
func NewVariadic(name string, items, repeated int) Class {
	variadic := Class{Name: name, Kind: Variadic, Repeated: repeated}
	variadic.SetParameters(slices.Repeat([]Parameter{{"T", Covariant}}, items)...)
	return variadic
}

// WithRole returns the entry of the table that has a role.
func (p *Program) WithRole(role Role) (class Symbol, found bool) {
	for c := range p.Classes {
		if p.Classes[c].Role == role {
			return Symbol(c), true
		}
	}
	return 0, false
}

// declaresVariances reports whether the entry's own Parameters count, and not its use of them.
func (c *Class) declaresVariances() bool {
	switch c.Kind {
	case Protocol:
		return c.AsWritten
	case Alias, Record:
		return false
	case ByUse, Nominal, Literal, Signature, Opaque, Variadic, TypeVariable:
	}
	return true
}
