package automata

import (
	"maps"
	"slices"

	"github.com/subtyping-machines/subc/ir/automata/internal/finite"
	"github.com/subtyping-machines/subc/ir/automata/internal/pushdown"
	"github.com/subtyping-machines/subc/ir/internal/names"
	"github.com/subtyping-machines/subc/ir/internal/xmltree"
	"github.com/subtyping-machines/subc/ir/source"
)

// A diagram is the states of an automaton, and its transitions between their numbers.
type diagram struct {
	states, start int
	final         map[int]bool
	arrows        []arrow
}

type arrow struct {
	*xmltree.Element
	from, to int
}

// A drawnState is one as either version of JFLAP stores it.
type drawnState struct {
	id, name       string
	initial, final bool
	at             source.Pos
}

// diagram applies --start and --accept. idOf gives the id in a transition's <from> or <to>.
func (r *reading) diagram(
	root *xmltree.Element, states []drawnState, transitions []*xmltree.Element, idOf func(*xmltree.Element) string,
) diagram {
	d := diagram{start: -1, final: map[int]bool{}}
	var ids names.Set
	var stateNames []string
	for _, state := range states {
		if state.id == "" || ids.Has(state.id) {
			r.Errorf(state.at, "each state needs an id of its own, and %q is not one", state.id)
		}
		number := ids.Add(state.id)
		if state.name == r.options.Start || r.options.Start == "" && state.initial {
			d.start = number
		}
		d.final[number] = slices.Contains(r.options.Accept, state.name) || len(r.options.Accept) == 0 && state.final
		stateNames = append(stateNames, state.name)
	}
	for _, name := range append([]string{r.options.Start}, r.options.Accept...) {
		if name != "" && !slices.Contains(stateNames, name) {
			r.Errorf(source.Pos{}, "the automaton has no state %q%s", name, r.Suggest(name, stateNames))
		}
	}
	d.states = len(ids.List)
	if d.start < 0 && r.options.Start == "" {
		r.Errorf(root.At, "the automaton has no initial state")
	}
	for _, transition := range transitions {
		from, fromKnown := ids.Find(idOf(transition.Child("from")))
		to, toKnown := ids.Find(idOf(transition.Child("to")))
		if fromKnown && toKnown {
			d.arrows = append(d.arrows, arrow{transition, from, to})
		} else {
			r.Errorf(transition.At, "<from> and <to> must each hold the id of a state")
		}
	}
	return d
}

// numbered gives each of some letters its number.
func (r *reading) numbered(letters []string) (numbers []int) {
	for _, letter := range letters {
		numbers = append(numbers, r.letters.Add(letter))
	}
	return numbers
}

// finiteAutomaton ends the reading of one. reads gives the words that an arrow takes.
func (r *reading) finiteAutomaton(d diagram, reads func(arrow) [][]string) {
	if r.options.AcceptByStack {
		r.Errorf(source.Pos{}, "a finite automaton has no stack, so --accept-by does not apply")
	}
	nfa := &finite.NFA{Edges: make([][]finite.Edge, d.states), Start: d.start, Final: d.final}
	for i := 0; i < len(d.arrows) && r.withinLimits(); i++ {
		for _, word := range reads(d.arrows[i]) {
			nfa.Edges[d.arrows[i].from] = append(nfa.Edges[d.arrows[i].from], finite.Edge{Read: r.numbered(word), To: d.arrows[i].to})
		}
	}
	r.readWords(!r.letters.Has(" "), false)
	r.finite(func() (*finite.DFA, error) { return nfa.DFA(len(r.letters.List)) }, nfa.Accepts)
}

// pushdownAutomaton ends the reading of one. label gives what an arrow reads, pops and pushes.
func (r *reading) pushdownAutomaton(root *xmltree.Element, d diagram, label func(arrow) (read []string, pop, push []rune)) {
	const mostStates, mostMoves = 200, 2000
	if d.states > mostStates || len(d.arrows) > mostMoves {
		r.Errorf(root.At, "the automaton passes the limit of %d states or %d transitions", mostStates, mostMoves)
	}
	pda := &pushdown.Automaton{States: d.states, Start: d.start, Final: d.final, ByStack: r.options.AcceptByStack}
	for _, a := range d.arrows {
		read, pop, push := label(a)
		pda.Moves = append(pda.Moves, pushdown.Move{From: a.from, To: a.to, Read: r.numbered(read), Pop: pop, Push: push})
	}
	if !pda.ByStack && !slices.Contains(slices.Collect(maps.Values(d.final)), true) {
		r.Errorf(root.At, "no state is final, so the automaton accepts nothing, or else by an empty stack; "+
			"--accept-by stack says the second, and --accept names final states")
	}
	r.readWords(!r.letters.Has(" "), false)
	if !r.Failed() {
		r.contextFree(pda.Grammar(r.letters.List), pda.Accepts)
	}
}
