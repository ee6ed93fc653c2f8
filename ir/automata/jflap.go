package automata

import (
	"cmp"
	"maps"
	"regexp"
	"regexp/syntax"
	"slices"
	"strings"
	"unicode"

	"github.com/subtyping-machines/subc/ir/automata/internal/finite"
	"github.com/subtyping-machines/subc/ir/automata/internal/grammar"
	"github.com/subtyping-machines/subc/ir/automata/internal/pushdown"
	"github.com/subtyping-machines/subc/ir/internal/names"
	"github.com/subtyping-machines/subc/ir/internal/xmltree"
	"github.com/subtyping-machines/subc/ir/kind"
	"github.com/subtyping-machines/subc/ir/machine/formats"
	"github.com/subtyping-machines/subc/ir/source"
)

// jflapReaders holds the reader of each <type> that is no Turing machine.
func jflapReaders() map[string]func(*reading, *xmltree.Element) {
	return map[string]func(*reading, *xmltree.Element){
		"fa": (*reading).finiteAutomaton, "pda": (*reading).pushdownAutomaton, "grammar": (*reading).productions, "re": (*reading).expression,
	}
}

var jflapType = regexp.MustCompile(`<type>\s*(\w+)\s*</type>`)

func jflapReaderOf(file *source.File) func(*reading, *xmltree.Element) {
	if match := jflapType.FindStringSubmatch(file.Text); match != nil && xmltree.RootName(file.Text) == "structure" {
		return jflapReaders()[match[1]]
	}
	return nil
}

// JFLAP is the kind of JFLAP's finite automata, pushdown automata, grammars and regular expressions.
func JFLAP() kind.Kind {
	return kind.Kind{Format: formats.JFLAP, Recognises: func(file *source.File) bool { return jflapReaderOf(file) != nil }, Read: reader(func(r *reading) {
		if read := jflapReaderOf(r.File); read == nil {
			r.Errorf(source.Start(), "expected a JFLAP file of type fa, pda, grammar or re")
		} else if root := xmltree.Parse(r.Report); root != nil {
			read(r, root)
		}
	})}
}

// literal is the text of a child, with a warning where authors often mean something else.
func (r *reading) literal(parent *xmltree.Element, name string) string {
	field := parent.Child(name)
	switch text := field.Content(); {
	case slices.Contains([]string{"λ", "ε", "ϵ", "Λ"}, text), text == "$" && name != "pop" && name != "push":
		r.Warnf(field.At, "as in JFLAP, %q is a letter like any other; the empty word is an empty field", text)
	case len(text) > 1 && strings.Contains(text, ","):
		r.Warnf(field.At, "as in JFLAP, %q is one text, comma and all; a choice takes a transition for each", text)
	case len(text) > 1 && name == "right" && strings.Contains(text, "|"):
		r.Warnf(field.At, "as in JFLAP, the | of %q is a letter; a choice takes a production for each", text)
	}
	return field.Content()
}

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

func (r *reading) diagram(root *xmltree.Element) diagram {
	container, d := cmp.Or(root.Child("automaton"), root), diagram{start: -1, final: map[int]bool{}}
	var ids names.Set
	var stateNames []string
	for _, state := range container.All("state") {
		id := strings.TrimSpace(state.Attribute("id"))
		if id == "" || ids.Has(id) {
			r.Errorf(state.At, "each state needs an id of its own, and %q is not one", id)
		}
		number, name := ids.Add(id), cmp.Or(state.Attribute("name"), "q"+id)
		if name == r.options.Start || r.options.Start == "" && state.Child("initial") != nil {
			d.start = number
		}
		d.final[number] = slices.Contains(r.options.Accept, name) || len(r.options.Accept) == 0 && state.Child("final") != nil
		stateNames = append(stateNames, name)
	}
	for _, name := range append([]string{r.options.Start}, r.options.Accept...) {
		if name != "" && !slices.Contains(stateNames, name) {
			r.Errorf(source.Pos{}, "the automaton has no state %q%s", name, r.Suggest(name, stateNames))
		}
	}
	if d.states = len(ids.List); d.start < 0 && r.options.Start == "" {
		r.Errorf(root.At, "the automaton has no initial state")
	}
	for _, transition := range container.All("transition") {
		from, fromKnown := ids.Find(transition.Child("from").Trimmed())
		to, toKnown := ids.Find(transition.Child("to").Trimmed())
		if fromKnown && toKnown {
			d.arrows = append(d.arrows, arrow{transition, from, to})
		} else {
			r.Errorf(transition.At, "<from> and <to> must each hold the id of a state")
		}
	}
	return d
}

var letterRange = regexp.MustCompile(`^\[(.)-(.)\]$`)

func (r *reading) finiteAutomaton(root *xmltree.Element) {
	if r.options.AcceptByStack {
		r.Errorf(source.Pos{}, "a finite automaton has no stack, so --accept-by does not apply")
	}
	d := r.diagram(root)
	nfa := &finite.NFA{Edges: make([][]finite.Edge, d.states), Start: d.start, Final: d.final}
	for _, a := range d.arrows {
		text := r.literal(a.Element, "read")
		bounds := letterRange.FindStringSubmatch(text)
		if bounds == nil {
			nfa.Edges[a.from] = append(nfa.Edges[a.from], finite.Edge{Read: r.characters(text), To: a.to})
			continue
		}
		for c := []rune(bounds[1])[0]; c <= []rune(bounds[2])[0] && r.withinLimits(); c++ {
			nfa.Edges[a.from] = append(nfa.Edges[a.from], finite.Edge{Read: r.characters(string(c)), To: a.to})
		}
	}
	r.readWords(false)
	r.finite(func() (*finite.DFA, error) { return nfa.DFA(len(r.letters.List)) }, nfa.Accepts)
}

func (r *reading) pushdownAutomaton(root *xmltree.Element) {
	const mostStates, mostMoves = 200, 2000
	d := r.diagram(root)
	if d.states > mostStates || len(d.arrows) > mostMoves {
		r.Errorf(root.At, "the automaton passes the limit of %d states or %d transitions", mostStates, mostMoves)
	}
	pda := &pushdown.Automaton{States: d.states, Start: d.start, Final: d.final, ByStack: r.options.AcceptByStack}
	for _, a := range d.arrows {
		pda.Moves = append(pda.Moves, pushdown.Move{
			From: a.from, To: a.to, Read: r.characters(r.literal(a.Element, "read")), Pop: []rune(r.literal(a.Element, "pop")), Push: []rune(r.literal(a.Element, "push")),
		})
	}
	if !pda.ByStack && !slices.Contains(slices.Collect(maps.Values(d.final)), true) {
		r.Warnf(root.At, "no state is final, so nothing is accepted; --accept-by stack accepts by an empty stack")
	}
	if r.readWords(false); !r.Failed() {
		r.contextFree(pda.Grammar(r.letters.List), pda.Accepts)
	}
}

func (r *reading) productions(root *xmltree.Element) {
	r.refuseFlagsOfAutomata()
	productions := root.All("production")
	if len(productions) == 0 {
		r.Errorf(root.At, "the grammar has no production")
		return
	}
	start := productions[0].Child("left").Content()
	if slices.ContainsFunc(productions, func(p *xmltree.Element) bool { return p.Child("left").Content() == "S" }) {
		start = "S"
	}
	var variables names.Set
	variables.Add(cmp.Or(r.options.Start, start))
	g := &grammar.Grammar{}
	for _, production := range productions {
		left, right := production.Child("left").Content(), r.literal(production, "right")
		if characters := []rune(left); len(characters) != 1 || !unicode.IsUpper(characters[0]) {
			r.Errorf(production.At, "the grammar is not context-free: the left side of %s -> %s is not one capital", left, cmp.Or(right, "ε"))
		}
		rule := grammar.Rule{Left: variables.Add(left)}
		for _, c := range right {
			if unicode.IsUpper(c) {
				rule.Right = append(rule.Right, variables.Add(string(c)))
			} else {
				rule.Right = append(rule.Right, ^r.letters.Add(string(c)))
			}
		}
		g.Rules = append(g.Rules, rule)
	}
	g.Variables = variables.List
	r.readWords(false)
	r.contextFree(g, g.Derives)
}

// expression respells JFLAP's syntax, with + for a union and ! for the empty word, in Go's.
func (r *reading) expression(root *xmltree.Element) {
	field := cmp.Or(root.Child("expression"), root)
	text, respelt := strings.Trim(root.Child("expression").Content(), "\n\t"), "(?s)"
	if at := strings.IndexAny(text, "λεϵ$| "); at >= 0 {
		r.Warnf(field.At, "as in JFLAP, %q is a letter like any other; a union is + and the empty word is !", []rune(text[at:])[0])
	}
	for i, c := range text {
		special, isSpecial := map[rune]string{'+': "|", '!': "(?:)", '(': "(?:", ')': ")", '*': "*"}[c]
		if !isSpecial {
			special = regexp.QuoteMeta(string(c))
		}
		if c != '*' || i == 0 || text[i-1] != '*' {
			respelt += special
		}
	}
	if _, err := syntax.Parse(respelt, syntax.Perl); err != nil {
		r.Errorf(field.At, "%q has unbalanced brackets, or a * with nothing before it", text)
		return
	}
	r.regex(respelt, field.At, false)
}
