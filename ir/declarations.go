package ir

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

// declaresVariances reports whether the entry's own Parameters count, and not its use of them.
func (c *Class) declaresVariances() bool {
	switch c.Kind {
	case Protocol:
		return c.AsWritten
	case Alias:
		return false
	case ByUse, Nominal, Literal, Signature, Opaque:
	}
	return true
}
