package automata

import (
	"cmp"
	"maps"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/subtyping-machines/subc/ir/automata/internal/pushdown"
	"github.com/subtyping-machines/subc/ir/internal/drawing"
	"github.com/subtyping-machines/subc/ir/internal/xmltree"
)

// In version 8 all is a <structure> with a type, alphabets are listed, and a symbol may be several characters.

// parts holds the first structure of each type.
type parts map[string]*xmltree.Element

func partsOf(root *xmltree.Element) parts {
	found := parts{}
	root.Walk(func(e *xmltree.Element) {
		if kind := e.Attribute("type"); e.Name == "structure" && found[kind] == nil {
			found[kind] = e
		}
	})
	return found
}

type alphabet struct {
	symbols map[string]bool
	longest int
}

func (p parts) alphabet(types ...string) alphabet {
	listed := alphabet{symbols: map[string]bool{}}
	for _, kind := range types {
		for _, symbol := range p[kind].All("symbol") {
			listed.symbols[symbol.Content()] = true
			listed.longest = max(listed.longest, len(symbol.Content()))
		}
	}
	return listed
}

// symbols cuts a field as JFLAP does, into the fewest of an alphabet.
func (r *reading) symbols(field *xmltree.Element, listed alphabet) (symbols []string) {
	const longestSymbol = 100
	text := field.Trimmed()
	if text == r.options.Empty {
		return nil
	}
	// For each place: how few symbols make up the rest, the size of the first, and whether another way needs as few.
	type way struct {
		count, size int
		tied        bool
	}
	best := make([]way, len(text)+1)
	for at := len(text) - 1; at >= 0; at-- {
		if text[at] == ' ' {
			best[at] = way{best[at+1].count, 1, best[at+1].tied}
		}
		for size := 1; size <= min(listed.longest, longestSymbol, len(text)-at) && text[at] != ' '; size++ {
			rest := best[at+size]
			switch {
			case !listed.symbols[text[at:at+size]] || rest.size == 0 && at+size < len(text):
			case best[at].size == 0 || rest.count+1 < best[at].count:
				best[at] = way{rest.count + 1, size, rest.tied}
			case rest.count+1 == best[at].count:
				best[at].tied = true
			}
		}
	}
	for at := 0; at < len(text); at += best[at].size {
		if best[at].size == 0 || best[at].tied {
			r.Errorf(field.At, "the file's alphabet does not cut %q into symbols in just one way; put spaces between them", text)
			return nil
		} else if text[at] != ' ' {
			symbols = append(symbols, text[at:at+best[at].size])
		}
	}
	return symbols
}

func (r *reading) diagram8(root *xmltree.Element, p parts) diagram {
	idOf := func(state *xmltree.Element) string { return state.Child("id").Trimmed() }
	final := map[string]bool{}
	for _, state := range p["final_states"].All("state") {
		final[idOf(state)] = true
	}
	points := drawing.PointsByID(root)
	var states []drawnState
	for _, state := range p["state_set"].All("state") {
		id := idOf(state)
		name := cmp.Or(state.Child("name").Trimmed(), "q"+id)
		isStart := id == idOf(p["start_state"].Child("state"))
		states = append(states, drawnState{id, name, isStart, final[id], state.At, points[id]})
	}
	for _, letter := range slices.Sorted(maps.Keys(p.alphabet("input_alph").symbols)) {
		if letter != "" && letter != r.options.Empty {
			r.letters.Add(letter)
		}
	}
	return r.diagram(root, states, append(p["transition_set"].All("fsa_trans"), p["transition_set"].All("transition")...), idOf)
}

func (r *reading) finite8(root *xmltree.Element) {
	p := partsOf(root)
	input := p.alphabet("input_alph")
	r.finiteAutomaton(r.diagram8(root, p), func(a arrow) [][]string { return [][]string{r.symbols(a.Child("input"), input)} })
}

func (r *reading) pushdown8(root *xmltree.Element) {
	const firstPrivate = 0xF0000
	p := partsOf(root)
	input := p.alphabet("input_alph")
	stack := p.alphabet("stack_alph")
	bottom := cmp.Or(p["BOS_symbol"].Child("value").Trimmed(), string(pushdown.Bottom))
	stack.symbols[bottom] = true
	stack.longest = max(stack.longest, len(bottom))
	// A stack holds characters, so each longer symbol gets one that no file has.
	characters := map[string]rune{bottom: pushdown.Bottom}
	longNames := map[rune]string{pushdown.Bottom: bottom}
	stacked := func(field *xmltree.Element) (spelt []rune) {
		for _, symbol := range r.symbols(field, stack) {
			c, size := utf8.DecodeRuneInString(symbol)
			if characters[symbol] == 0 && size == len(symbol) && c != pushdown.Bottom && c < firstPrivate {
				characters[symbol] = c
			}
			characters[symbol] = cmp.Or(characters[symbol], rune(firstPrivate+len(characters)))
			longNames[characters[symbol]] = symbol
			spelt = append(spelt, characters[symbol])
		}
		return spelt
	}
	r.pushdownAutomaton(root, r.diagram8(root, p), longNames, func(a arrow) (read []string, pop, push []rune) {
		return r.symbols(a.Child("input"), input), stacked(a.Child("pop")), stacked(a.Child("push"))
	})
}

func (r *reading) grammar8(root *xmltree.Element) {
	p := partsOf(root)
	variables := p.alphabet("variable_alph")
	all := p.alphabet("variable_alph", "terminal_alph")
	start := p["start_var"].Child("value").Trimmed()
	if start == "" && r.options.Start == "" {
		// The rows of this version are in no order.
		r.Errorf(root.At, "the grammar has no start variable; --start names one")
	}
	r.productions(root, p["production_set"].All("production"), start, func(symbol string) bool {
		return variables.symbols[symbol]
	}, func(row *xmltree.Element) (left, right []string) {
		return r.symbols(row.Child("lhs"), all), r.symbols(row.Child("rhs"), all)
	})
}

func (r *reading) expression8(root *xmltree.Element) {
	p := partsOf(root)
	field := cmp.Or(p["exp"].Child("exp"), root)
	for symbol := range p.alphabet("input_alph").symbols {
		if utf8.RuneCountInString(symbol) > 1 {
			r.Errorf(field.At, "subc reads an expression only if its symbols are single characters")
			return
		}
	}
	if strings.ContainsAny(field.Content(), "∅Ø") {
		r.Errorf(field.At, "subc reads no expression that holds the empty set")
		return
	}
	r.expression(field, strings.Join(strings.Fields(field.Content()), ""))
}
