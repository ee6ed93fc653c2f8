package automata

import (
	"cmp"
	"maps"
	"slices"

	"github.com/subtyping-machines/subc/ir/automata/internal/finite"
	"github.com/subtyping-machines/subc/ir/automata/internal/pushdown"
	"github.com/subtyping-machines/subc/ir/explain"
	"github.com/subtyping-machines/subc/ir/internal/names"
	"github.com/subtyping-machines/subc/ir/internal/slips"
	"github.com/subtyping-machines/subc/ir/internal/telling"
	"github.com/subtyping-machines/subc/ir/internal/xmltree"
	"github.com/subtyping-machines/subc/ir/source"
)

// A diagram is the states of an automaton, and its transitions between their numbers.
type diagram struct {
	states, start int
	final         map[int]bool
	arrows        []arrow
	// shown gets its arrows once their labels are read.
	shown *explain.Diagram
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
	point          *explain.Point
}

// diagram applies --start and --accept. idOf gives the id in a transition's <from> or <to>.
func (r *reading) diagram(
	root *xmltree.Element, states []drawnState, transitions []*xmltree.Element, idOf func(*xmltree.Element) string,
) diagram {
	d := diagram{start: -1, final: map[int]bool{}, shown: &explain.Diagram{}}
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
	for number, state := range states {
		d.shown.States = append(d.shown.States, explain.State{
			Name:    state.name,
			IsStart: number == d.start,
			IsFinal: d.final[number] && !r.options.AcceptByStack,
			At:      state.point,
		})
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
	// An automaton that accepts by an empty stack can do so in any state.
	if !r.Failed() && !r.options.AcceptByStack {
		slips.Warn(r.Report, d.forSlips())
	}
	return d
}

func (d diagram) forSlips() []slips.State {
	var states []slips.State
	for _, state := range d.shown.States {
		states = append(states, slips.State{Name: state.Name, IsLive: state.IsFinal})
	}
	for _, a := range d.arrows {
		states[a.from].IsLive = true
		states[a.to].Entries = append(states[a.to].Entries, a.At)
	}
	return states
}

// show adds an arrow to the diagram that the user sees, and returns its place.
func (d diagram) show(a arrow, label string) int {
	d.shown.Arrows = append(d.shown.Arrows, explain.Arrow{From: a.from, To: a.to, Label: label})
	return len(d.shown.Arrows) - 1
}

func labelOf(symbols []string) string {
	if slices.Equal(symbols, []string{" "}) {
		return "␣"
	}
	return cmp.Or(telling.Word(symbols), telling.Empty)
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
		a := d.arrows[i]
		words := reads(a)
		place := d.show(a, labelOfRange(words))
		for _, word := range words {
			nfa.Edges[a.from] = append(nfa.Edges[a.from], finite.Edge{Read: r.numbered(word), To: a.to, Arrow: place})
		}
	}
	r.readWords(!r.letters.Has(" "), false)
	determinise := func() (*finite.DFA, error) { return nfa.DFA(len(r.letters.List)) }
	tell := func(question telling.Question) *explain.Run { return nfa.Explain(question, d.shown) }
	r.finite(determinise, procedure{nfa.Accepts, tell, d.shown})
}

// labelOfRange is for the words of one arrow, which has several only if they are a range of letters.
func labelOfRange(words [][]string) string {
	switch len(words) {
	case 0:
		return "∅"
	case 1:
		return labelOf(words[0])
	default:
		return "[" + labelOf(words[0]) + "-" + labelOf(words[len(words)-1]) + "]"
	}
}

// A pushdownLabel gives what an arrow reads, pops and pushes.
type pushdownLabel func(arrow) (read []string, pop, push []rune)

// pushdownAutomaton ends the reading of one. longNames may grow while the labels are read.
func (r *reading) pushdownAutomaton(root *xmltree.Element, d diagram, longNames map[rune]string, label pushdownLabel) {
	const mostStates, mostMoves = 200, 2000
	if d.states > mostStates || len(d.arrows) > mostMoves {
		r.Errorf(root.At, "the automaton passes the limit of %d states or %d transitions", mostStates, mostMoves)
	}
	pda := &pushdown.Automaton{States: d.states, Start: d.start, Final: d.final, ByStack: r.options.AcceptByStack, LongNames: longNames}
	for _, a := range d.arrows {
		read, pop, push := label(a)
		d.show(a, labelOf(read)+", "+labelOf(pda.Names(pop))+" ; "+labelOf(pda.Names(push)))
		pda.Moves = append(pda.Moves, pushdown.Move{From: a.from, To: a.to, Read: r.numbered(read), Pop: pop, Push: push})
	}
	if !pda.ByStack && !slices.Contains(slices.Collect(maps.Values(d.final)), true) {
		r.Errorf(root.At, "no state is final, so the automaton accepts nothing, or else by an empty stack; "+
			"--accept-by stack says the second, and --accept names final states")
	}
	r.readWords(!r.letters.Has(" "), false)
	if !r.Failed() {
		tell := func(question telling.Question) *explain.Run { return pda.Explain(question, d.shown) }
		r.contextFree(pda.Grammar(r.letters.List), procedure{pda.Accepts, tell, d.shown})
	}
}
