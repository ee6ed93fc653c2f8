package jflap

import (
	"cmp"
	"slices"
	"strings"

	"github.com/subtyping-machines/subc/ir/explain"
	"github.com/subtyping-machines/subc/ir/internal/names"
	"github.com/subtyping-machines/subc/ir/machine"
	"github.com/subtyping-machines/subc/ir/machine/formats/internal/draft"
)

// A place is a node inside the blocks that enclose it.
type place struct {
	node  *vertex
	outer *place
}

// A flatState is a state of the flat machine: a place, and the variables' values joined by NUL.
type flatState struct {
	place  *place
	values string
}

// A flattener turns blocks and variables into plain states, as a run can reach them.
type flattener struct {
	*reader
	places  map[place]*place
	numbers map[flatState]machine.State
	flat    map[machine.State]flatState
	// stops holds the top-level nodes that accept on arrival, before any body runs.
	stops   map[*vertex]bool
	circles map[*place]*explain.State
}

func (r *reader) flatten(top *diagram) {
	f := &flattener{
		reader:  r,
		places:  map[place]*place{},
		numbers: map[flatState]machine.State{},
		flat:    map[machine.State]flatState{},
		stops:   map[*vertex]bool{},
		circles: map[*place]*explain.State{},
	}
	unset := strings.Repeat("\x00", max(len(r.variables.List)-1, 0))
	for _, node := range top.nodes {
		f.stops[node] = node.final && len(r.Options.Accept) == 0 || slices.Contains(r.Options.Accept, node.name)
		if node.final && len(node.edges) > 0 {
			r.Warnf(node.at, "rules leave the final state %q, which JFLAP refuses by default; subc accepts on arrival", node.name)
		}
	}
	for _, node := range top.nodes {
		state := f.enter(nil, node, unset)
		if node == top.initial && r.Options.Start == "" || node.name == r.Options.Start {
			r.Start = state
		}
		if r.Tapes > 1 {
			for _, edge := range node.edges {
				for _, tape := range edge.tapes {
					r.Mention(tape.Read, tape.Write)
				}
				r.Rules[state] = append(r.Rules[state], draft.Rule{To: f.enter(nil, edge.to, unset), Tapes: edge.tapes, At: edge.at})
			}
		}
	}
	if r.Tapes == 1 {
		r.settleWrites(top, map[*diagram]bool{})
		r.Otherwise = f.match
	}
	// --start and --accept were applied above, where a name can also be a block's.
	r.Overridden = true
	var nodeNames names.Set
	for _, node := range top.nodes {
		nodeNames.Add(node.name)
	}
	r.CheckOverrides(&nodeNames)
}

// settleWrites adds what the edges write to the alphabet.
func (r *reader) settleWrites(automaton *diagram, done map[*diagram]bool) {
	done[automaton] = true
	for _, node := range automaton.nodes {
		if node.body != nil && !done[node.body] {
			r.settleWrites(node.body, done)
		}
		for _, edge := range node.edges {
			tape := &edge.tapes[0]
			if r.variables.Has(tape.Read) {
				r.Warnf(edge.at, "as in JFLAP 7, %q is read as a letter, not as the variable", tape.Read)
			}
			// A variable is one character too, and while it is unset it writes its own name.
			if tape.Write != draft.Wildcard && tape.Write != r.Blank() {
				tape.Write = r.firstCharacter(tape.Write, edge.at)
			}
		}
	}
}

// enter goes down to the innermost initial state of a node, which costs no step.
func (f *flattener) enter(outer *place, node *vertex, values string) machine.State {
	stops := outer == nil && f.stops[node]
	at := f.placeOf(node, outer)
	for !stops && at.node.body != nil {
		at = f.placeOf(at.node.body.initial, at)
	}
	if stops {
		values = ""
	}
	key := flatState{at, values}
	state, known := f.numbers[key]
	if !known {
		state = machine.State(f.States.Fresh(f.nameOf(key)))
		f.numbers[key], f.flat[state] = state, key
		if stops {
			f.Accepting[state] = true
		}
		f.Circles[state] = f.circleOf(at)
	}
	return state
}

func (f *flattener) circleOf(at *place) *explain.State {
	if f.circles[at] == nil {
		f.circles[at] = &explain.State{Name: f.nameOf(flatState{place: at})}
		// The states within a block have their points in a drawing of their own.
		if at.outer == nil {
			f.circles[at].At = at.node.point
		}
	}
	return f.circles[at]
}

func (f *flattener) placeOf(node *vertex, outer *place) *place {
	key := place{node, outer}
	if f.places[key] == nil {
		f.places[key] = &key
	}
	return f.places[key]
}

func (f *flattener) nameOf(state flatState) string {
	// Only the innermost blocks are named, so that deep nesting keeps names short.
	const namedBlocks = 4
	name := state.place.node.name
	for i, outer := 0, state.place.outer; outer != nil && i < namedBlocks; i, outer = i+1, outer.outer {
		name = outer.node.name + "/" + name
	}
	for i, value := range strings.Split(state.values, "\x00") {
		if value != "" {
			name += "," + f.variables.List[i] + "=" + value
		}
	}
	return name
}

// match tries the node's own edges, then those that leave each block around it.
func (f *flattener) match(state machine.State, symbol string) (rules []draft.Rule) {
	from := f.flat[state]
	for at := from.place; at != nil && len(rules) == 0; at = at.outer {
		for _, edge := range at.node.match(symbol) {
			values := strings.Split(from.values, "\x00")
			write := edge.tapes[0].Write
			if variable, assigns := f.variables.Find(edge.variable); assigns {
				values[variable] = symbol
			}
			if variable, isVariable := f.variables.Find(write); isVariable {
				write = cmp.Or(values[variable], write)
			}
			next := f.enter(at.outer, edge.to, strings.Join(values, "\x00"))
			rules = append(rules, draft.OneTape(symbol, write, edge.tapes[0].Move, next, edge.at))
		}
	}
	return rules
}
