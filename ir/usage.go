package ir

// A Use is the directions in which a type depends on one of its parts.
type Use uint8

// The uses.
const (
	Unused Use = iota
	Forwards
	Backwards
	BothWays
)

// Use returns the directions that a variance allows.
func (v Variance) Use() Use {
	return [...]Use{Contravariant: Backwards, Covariant: Forwards, Invariant: BothWays}[v]
}

// Variance returns the widest that allows a use. As in Python, that of no use is covariant.
func (u Use) Variance() Variance {
	return [...]Variance{Unused: Covariant, Forwards: Covariant, Backwards: Contravariant, BothWays: Invariant}[u]
}

// Then is the use of a part that has the use inner within something of use u.
func (u Use) Then(inner Use) Use {
	if u == Unused || inner == Unused {
		return Unused
	}
	return u.Variance().Then(inner.Variance()).Use()
}

// Use is that of a member's type within its class.
func (a Access) Use() Use {
	switch a {
	case Field, InstanceField, SharedField:
		return BothWays
	case WriteOnly:
		return Backwards
	case Method, ReadOnly, SharedMethod, Constant:
	}
	return Forwards
}

// A Usage holds the use of each parameter of each entry of a table.
type Usage [][]Use

// Of is the use of a symbol's argument.
func (u Usage) Of(symbol Symbol, place int) Use {
	switch symbol.Form() {
	case ClassForm:
		return u[symbol][place]
	case FunctionForm:
		if place+1 < symbol.Number() {
			return Backwards
		}
	case GuardedForm:
		if place < 2 {
			return Unused
		}
	case UnionForm, TupleForm, MetatypeForm, OverloadForm, GenericForm:
	case ParamForm, TopForm, BottomForm, VariableForm, DynamicForm, SelfForm:
		// These have no arguments.
	}
	return Forwards
}

// Spread tells the use of each symbol in a type of the given use, from that of each argument within its symbol.
func (p *Program) Spread(t Type, use Use, within func(symbol Symbol, place int) Use, tell func(Symbol, Use)) {
	// uses holds that of the symbol at each level of the way down.
	uses := append(make([]Use, 0, 8), use)
	for stop, above := range p.Walk(t) {
		level := len(above)
		if stop.IsFirst() {
			tell(stop.Symbol, uses[level])
		}
		if !stop.IsLast() {
			uses = append(uses[:level+1], uses[level].Then(within(stop.Symbol, stop.Place)))
		}
	}
}

// ParameterUses adds up how a declaration uses each of its parameters.
func (p *Program) ParameterUses(class Symbol, within func(symbol Symbol, place int) Use) []Use {
	declared := &p.Classes[class]
	uses := make([]Use, declared.Arity())
	for i, t := range declared.Types() {
		p.Spread(t, declared.useOfType(i), within, func(symbol Symbol, use Use) {
			if symbol.Form() == ParamForm {
				uses[symbol.Number()] |= use
			}
		})
	}
	return uses
}

// useOfType is the use of one of Types.
func (c *Class) useOfType(i int) Use {
	i -= len(c.Bases)
	if i >= 0 && i < len(c.Members) {
		return c.Members[i].Access.Use()
	}
	i -= len(c.Members)
	if i >= 0 && i < len(c.Keys) {
		return c.Keys[i].Use()
	}
	return Forwards
}

// Usage has each class's variances, and for a protocol or an alias the least uses that its declaration bears out.
func (p *Program) Usage() Usage {
	usage := make(Usage, len(p.Classes))
	var inferred []Symbol
	for c := range p.Classes {
		class := &p.Classes[c]
		usage[c] = make([]Use, class.Arity())
		if !class.declaresVariances() {
			inferred = append(inferred, Symbol(c))
			continue
		}
		for place := range usage[c] {
			usage[c][place] = class.Parameter(place).Variance.Use()
		}
	}
	p.grow(usage, inferred, usage.Of)
	return usage
}

// grow works out the uses of some entries, which within depends on, until they stay as they are.
func (p *Program) grow(usage Usage, entries []Symbol, within func(Symbol, int) Use) {
	users, queued := map[Symbol][]Symbol{}, map[Symbol]bool{}
	for _, entry := range entries {
		queued[entry] = true
		for _, used := range p.mentions(entry) {
			users[used] = append(users[used], entry)
		}
	}
	for open := entries[:len(entries):len(entries)]; len(open) > 0; open = open[1:] {
		entry, grew := open[0], false
		queued[entry] = false
		for place, use := range p.ParameterUses(entry, within) {
			grew = grew || use != usage[entry][place]
			usage[entry][place] = use
		}
		for i := 0; grew && i < len(users[entry]); i++ {
			if user := users[entry][i]; !queued[user] {
				queued[user] = true
				open = append(open, user)
			}
		}
	}
}
