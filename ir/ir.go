// Package ir is subc's intermediate form: a class table of nominal subtyping
// with declaration-site variance, and queries against it. It knows no machine
// and no programming language.
//
// A type is a tree in prefix order. Where each class has one parameter or none, and nothing
// else is used, it is a chain: "A B C" is A<B<C>>. Machines become chains, which have passes of their own.
package ir

import "slices"

// Variance says how a class's subtyping follows that of its argument.
type Variance uint8

// The variances. The zero value is the default of the text form.
const (
	Contravariant Variance = iota
	Covariant
	Invariant
)

func (v Variance) String() string {
	switch v {
	case Contravariant:
		return "contravariant"
	case Covariant:
		return "covariant"
	case Invariant:
	}
	return "invariant"
}

// Then returns the variance of a position that lies under a class of variance
// inner, which itself stands at a position of variance v.
func (v Variance) Then(inner Variance) Variance {
	switch {
	case v == Invariant || inner == Invariant:
		return Invariant
	case v == inner:
		return Covariant
	default:
		return Contravariant
	}
}

// A Kind is what an entry of the class table declares.
type Kind uint8

// The kinds.
const (
	// ByUse is a class of one parameter or none, as version 1 of the text form has them.
	ByUse Kind = iota
	Nominal
	// A Protocol is above whatever has its members.
	Protocol
	// An Alias is its Body.
	Alias
	// A Literal is a class of just one value, or of values that are written out. Its base is the class of those.
	Literal
	// A Signature is the shape of a function whose parameters have names or defaults. NewSignature makes one.
	Signature
	// An Opaque type is one of which nothing is known, for the reason in its Doubt.
	// Its arguments are the types on which it may depend. A class that inherits from one may have any base and any member.
	Opaque
	// A Variadic is the shape of a tuple in which one item stands any number of times. NewVariadic makes one.
	Variadic
	// A Record is a dictionary with a type for each of its Keys. It is above every record that allows what it allows.
	Record
	// A TypeVariable belongs to a generic function. Its Body is its bound.
	TypeVariable
)

// IsClass reports whether an entry of this kind is compared by its name, under the variances that it declares.
func (k Kind) IsClass() bool {
	switch k {
	case ByUse, Nominal, Literal:
		return true
	case Protocol, Alias, Signature, Opaque, Variadic, Record, TypeVariable:
	}
	return false
}

// A Class is one entry of the class table. Each base is one rule.
type Class struct {
	Name string
	// Nullary and Variance describe the one parameter of a class without Parameters. SetParameters keeps them in step.
	Nullary  bool
	Variance Variance
	Bases    []Type

	Kind       Kind
	Parameters []Parameter
	Members    []Member
	// Body is that of an Alias or a TypeVariable. A class has one if its instances are tuples: it is their type.
	Body Type

	// AsWritten marks a declaration from a user's program. It may override members, and its variances count even
	// where its members do not bear them out. Such a protocol has variances too, which count for its heirs.
	AsWritten bool
	Role      Role
	// Cases, if set, lists the types of which the class is the union, as an enum is of its members.
	Cases     []Type
	Uncertain []Uncertainty
	// Slots and Gradual are those of a Signature.
	Slots   []Slot
	Gradual bool
	// Doubt is that of an Opaque type.
	Doubt string
	// Repeated is the place of the item of a Variadic that stands any number of times.
	Repeated int
	// Keys are those of a Record, with the inherited ones.
	Keys []Key
	// Native is set if the language itself declares the entry. It is the name that it has there.
	Native string
	// Value is that of a Literal: a number, True, False, a quoted text, or the name of a member of the enum that is its base.
	Value string
}

// A Parameter of a protocol or an alias is Invariant here, since its use decides.
type Parameter struct {
	Name     string
	Variance Variance
}

// An Access is what can be done with a member.
type Access uint8

// The accesses.
const (
	Method Access = iota
	Field
	ReadOnly
	// WriteOnly is the setter of the ReadOnly member of the same name. Its type is the one that may be written.
	WriteOnly
	// InstanceField is a field that only the instances have, and not the class itself.
	InstanceField
	// SharedField and SharedMethod belong to the class. An instance can read or call them.
	SharedField
	SharedMethod
	// Constant is a field that is set once.
	Constant
)

// IsMethod reports whether the member is declared as a function.
func (a Access) IsMethod() bool { return a == Method || a == SharedMethod }

// A Member is inherited, and overridden only in a class that is AsWritten. Of several bases, the first that has it counts.
// The type of a method is a function.
type Member struct {
	Name   string
	Access Access
	Type   Type
}

// SetParameters gives a class its parameters, or none.
func (c *Class) SetParameters(parameters ...Parameter) {
	c.Parameters = parameters
	c.Nullary = len(parameters) == 0
	c.Variance = Contravariant
	if len(parameters) > 0 {
		c.Variance = parameters[0].Variance
	}
}

// Arity is the number of parameters.
func (c *Class) Arity() int {
	if c.Nullary {
		return 0
	}
	return max(len(c.Parameters), 1)
}

// Parameter returns the one at a place, which is T if the class names none.
func (c *Class) Parameter(place int) Parameter {
	if len(c.Parameters) == 0 {
		return Parameter{"T", c.Variance}
	}
	return c.Parameters[place]
}

// Types lists those of the bases, the members, the keys, the body and the cases.
func (c *Class) Types() []Type {
	types := slices.Clip(c.Bases)
	for _, member := range c.Members {
		types = append(types, member.Type)
	}
	for _, key := range c.Keys {
		types = append(types, key.Type)
	}
	if c.hasBody() {
		types = append(types, c.Body)
	}
	return append(types, c.Cases...)
}

func (c *Class) hasBody() bool {
	return c.Kind == Alias || c.Body != nil && c.Kind != ByUse && c.Kind != Protocol
}

// Mapped returns a copy in which each of those types is changed.
func (c *Class) Mapped(change func(Type) Type) Class {
	mapped := *c
	mapped.Bases = slices.Clone(c.Bases)
	mapped.Members = slices.Clone(c.Members)
	for i, base := range c.Bases {
		mapped.Bases[i] = change(base)
	}
	for i, member := range c.Members {
		mapped.Members[i].Type = change(member.Type)
	}
	mapped.Keys = slices.Clone(c.Keys)
	for i, key := range c.Keys {
		mapped.Keys[i].Type = change(key.Type)
	}
	if c.hasBody() {
		mapped.Body = change(c.Body)
	}
	mapped.Cases = slices.Clone(c.Cases)
	for i, one := range c.Cases {
		mapped.Cases[i] = change(one)
	}
	return mapped
}

// A Query asks whether Sub is a subtype of Super, whatever its variables stand for.
type Query struct {
	Sub, Super Type
	Variables  []Variable
}

// A Variable stands for any subtype of its bound, which is Top if it has no other.
type Variable struct {
	Name  string
	Bound Type
}

// Types lists the two sides and the bounds.
func (q Query) Types() []Type {
	types := []Type{q.Sub, q.Super}
	for _, variable := range q.Variables {
		types = append(types, variable.Bound)
	}
	return types
}

// Mapped returns a copy in which each of those types is changed.
func (q Query) Mapped(change func(Type) Type) Query {
	q.Sub = change(q.Sub)
	q.Super = change(q.Super)
	q.Variables = slices.Clone(q.Variables)
	for i, variable := range q.Variables {
		q.Variables[i].Bound = change(variable.Bound)
	}
	return q
}

// A Program is a class table and the queries put to it, in their order.
type Program struct {
	Classes []Class
	Queries []Query
}

// Self returns the class applied to its own parameters.
func (p *Program) Self(class Symbol) Type {
	self := Type{class}
	for place := range p.Classes[class].Arity() {
		self = append(self, ParamAt(place))
	}
	return self
}

// Rules counts the bases of all classes.
func (p *Program) Rules() int {
	rules := 0
	for _, class := range p.Classes {
		rules += len(class.Bases)
	}
	return rules
}

// Width is the number of bases of the class that has most.
func (p *Program) Width() int {
	width := 0
	for _, class := range p.Classes {
		width = max(width, len(class.Bases))
	}
	return width
}

// PositionOfEnd returns the variance of the position of a chain's last symbol.
func (p *Program) PositionOfEnd(t Type) Variance {
	position := Covariant
	for _, symbol := range t[:len(t)-1] {
		position = position.Then(p.Classes[symbol].Variance)
	}
	return position
}
