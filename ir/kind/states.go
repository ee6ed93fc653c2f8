package kind

// A State is what may follow some calls. One within a nesting has a parameter for each way out.
type State struct {
	// Name is empty unless the user has chosen one.
	Name string
	// Reached holds the letters of a short chain that leads here, and Within the variable whose nesting that is in, if any.
	Reached []int
	Within  string

	Parameters int
	Moves      []Move
	// Whole says that the calls so far are a word.
	Whole bool
}

// A Move is a legal call.
type Move struct {
	Letter int
	To     Term
}

// A Term is a state with its arguments, or parameter i of the state that has the move, as ^i.
type Term struct {
	State     int
	Arguments []Term
}

// With puts terms in the place of parameters.
func (t Term) With(arguments []Term) Term {
	if t.State < 0 {
		return arguments[^t.State]
	}
	out := Term{State: t.State}
	for _, argument := range t.Arguments {
		out.Arguments = append(out.Arguments, argument.With(arguments))
	}
	return out
}
