package draft

import (
	"errors"
	"slices"

	"github.com/subtyping-machines/subc/ir/internal/names"
	"github.com/subtyping-machines/subc/ir/machine"
	"github.com/subtyping-machines/subc/ir/machine/internal/branching"
	"github.com/subtyping-machines/subc/ir/machine/internal/multitape"
	"github.com/subtyping-machines/subc/ir/source"
)

// Build returns the machine and its inputs, or nil after an error.
func (d *Draft) Build() (*machine.Machine, []Input) {
	d.override()
	d.WarnOfGuess(d.States.List)
	d.RefuseGuess(d.Symbols.List)
	words := d.readWords()
	if !d.withinLimits(0) || d.Failed() {
		return nil, nil
	}
	var m *machine.Machine
	if d.Tapes == 1 {
		m = d.buildOneTape(words.alphabet)
	} else {
		m = d.buildManyTapes(words)
	}
	if d.Failed() {
		return nil, nil
	}
	d.addPreamble(m, words)
	_, err := machine.NewSimulator(m)
	if d.Options.Branching && errors.Is(err, machine.ErrNondeterministic) {
		err = d.search(m)
	}
	if err != nil {
		d.Errorf(source.Start(), "%v", err)
	}
	d.Explainer = multitape.NewExplainer(m, d.own)
	return m, words.inputs
}

// search gives a nondeterministic machine its reference and its deterministic stand-in.
func (d *Draft) search(m *machine.Machine) error {
	if slices.Contains(m.Input, machine.Blank) {
		return errors.New("the word of a nondeterministic machine cannot hold the blank")
	}
	own, lowered := m.Reference.(*multitape.Machine)
	if !lowered {
		own = multitape.OneTape(m)
	}
	m.Reference = multitape.Branches{Machine: own}
	d.Search = branching.Search(m, lowered)
	return nil
}

func (d *Draft) override() {
	if d.Options.NoInput {
		d.Input = nil
		d.InputDeclared = true
		d.OwnWord.Text = ""
	}
	if d.Overridden {
		return
	}
	d.CheckOverrides(&d.States)
	if d.Options.Start != "" {
		d.Start = d.State(d.Options.Start)
	}
	if len(d.Options.Accept) > 0 {
		d.Accepting = map[machine.State]bool{}
		d.AcceptsStuck = nil
		for _, name := range d.Options.Accept {
			d.Accepting[d.State(name)] = true
		}
	}
}

// CheckOverrides requires --start and --accept to name some of the given states.
func (d *Draft) CheckOverrides(states *names.Set) {
	check := func(flag, name string) {
		if !states.Has(name) {
			d.Errorf(source.Pos{}, "%s: the machine has no state %q%s", flag, name, d.Suggest(name, states.List))
		}
	}
	if d.Options.Start != "" {
		check("--start", d.Options.Start)
	}
	for _, name := range d.Options.Accept {
		check("--accept", name)
	}
}

func (d *Draft) withinLimits(rules int) bool {
	states, symbols := len(d.States.List), len(d.Symbols.List)
	switch {
	case states > machine.MaxStates:
		d.Errorf(source.Start(), "the machine passes the limit of %d states", machine.MaxStates)
	case symbols > machine.MaxSymbols:
		d.Errorf(source.Start(), "the machine passes the limit of %d symbols", machine.MaxSymbols)
	case states*symbols > machine.MaxTableCells:
		d.Errorf(source.Start(), "%d states times %d symbols pass the limit of %d", states, symbols, machine.MaxTableCells)
	case rules > machine.MaxRules:
		d.Errorf(source.Start(), "the machine passes the limit of %d rules", machine.MaxRules)
	default:
		return true
	}
	return false
}

func (d *Draft) symbol(name string) machine.Symbol {
	if name == Wildcard {
		return multitape.Any
	}
	return machine.Symbol(d.Symbols.Add(name))
}

func (d *Draft) buildOneTape(alphabet []machine.Symbol) *machine.Machine {
	m := &machine.Machine{Start: d.Start, Input: alphabet}
	var stuck []machine.Rule
	var hasRules []bool
	for state := machine.State(0); int(state) < len(d.States.List); state++ {
		if !d.withinLimits(len(m.Rules) + len(stuck)) {
			return nil
		}
		if d.Accepting[state] {
			m.Accepting = append(m.Accepting, state)
			hasRules = append(hasRules, false)
			continue
		}
		acceptsStuck := d.AcceptsStuck != nil && d.AcceptsStuck(state)
		rules, missing := d.expand(state, acceptsStuck)
		m.Rules = append(m.Rules, rules...)
		hasRules = append(hasRules, len(rules) > 0)
		if acceptsStuck && len(rules) == 0 {
			m.Accepting = append(m.Accepting, state)
		} else if acceptsStuck {
			stuck = append(stuck, missing...)
		}
	}
	d.settleOwnStates(hasRules)
	if len(stuck) > 0 {
		halted := machine.State(d.States.Fresh("halted"))
		for _, r := range stuck {
			r.Action = machine.Action{To: halted, Write: r.Read, Uncounted: true}
			m.Rules = append(m.Rules, r)
		}
		m.Accepting = append(m.Accepting, halted)
	}
	m.States, m.Symbols = d.States.List, d.Symbols.List
	return m
}

// expand gives a state's rules symbol by symbol and, if asked, the symbols that have none.
func (d *Draft) expand(state machine.State, findMissing bool) (rules, missing []machine.Rule) {
	add := func(read string, r Rule) {
		d.noteEntry(r)
		action := machine.Action{To: r.To, Write: d.symbol(read), Move: r.Tapes[0].Move, Uncounted: r.Uncounted}
		if r.Tapes[0].Write != Wildcard {
			action.Write = d.symbol(r.Tapes[0].Write)
		}
		rules = append(rules, machine.Rule{From: state, Read: d.symbol(read), Action: action})
	}
	for _, r := range d.Rules[state] {
		add(r.Tapes[0].Read, r)
	}
	if d.Otherwise == nil && !findMissing {
		return rules, nil
	}
	for symbol, name := range d.Symbols.List {
		if _, listed := d.placeOf[ruleKey{state, name + "\x00"}]; listed {
			continue
		}
		if d.Otherwise != nil {
			found := d.Otherwise(state, name)
			for _, r := range found {
				add(name, r)
			}
			if len(found) > 0 {
				continue
			}
		}
		missing = append(missing, machine.Rule{From: state, Read: machine.Symbol(symbol)})
	}
	return rules, missing
}

func (d *Draft) buildManyTapes(words *words) *machine.Machine {
	many := &multitape.Machine{Tapes: d.Tapes, Start: d.Start, Input: words.alphabet}
	if at := slices.Index(many.Input, machine.Blank); at >= 0 {
		many.InputBlank = machine.Symbol(d.Symbols.Fresh("␣"))
		many.Input[at] = many.InputBlank
		words.replace(machine.Blank, many.InputBlank)
	}
	var hasRules []bool
	for index, name := range d.States.List {
		state := machine.State(index)
		lowered := multitape.State{Name: name, Accepting: d.Accepting[state], AcceptsStuck: d.AcceptsStuck != nil && d.AcceptsStuck(state)}
		for _, r := range d.Rules[state] {
			d.noteEntry(r)
			tapes := make([]multitape.Access, d.Tapes)
			for t, tape := range r.Tapes {
				tapes[t] = multitape.Access{Read: d.symbol(tape.Read), Write: d.symbol(tape.Write), Move: tape.Move}
			}
			lowered.Rules = append(lowered.Rules, multitape.Rule{To: r.To, Tapes: tapes})
		}
		many.States = append(many.States, lowered)
		hasRules = append(hasRules, len(lowered.Rules) > 0)
	}
	d.settleOwnStates(hasRules)
	many.Symbols = d.Symbols.List
	m, err := multitape.Lower(many)
	if err != nil {
		d.Errorf(source.Start(), "%v", err)
	}
	return m
}
