package draft

import (
	"slices"

	"github.com/subtyping-machines/subc/ir/explain"
	"github.com/subtyping-machines/subc/ir/internal/slips"
	"github.com/subtyping-machines/subc/ir/machine"
)

// This file looks at the machine as its author wrote it, before subc adds to it.

// noteEntry remembers the first two places from which a state is entered, which is all that a warning needs.
func (d *Draft) noteEntry(r Rule) {
	if len(d.States.List) > slips.MostStates {
		return
	}
	if places := d.entries[r.To]; len(places) < 2 && !slices.Contains(places, r.At) {
		d.entries[r.To] = append(places, r.At)
	}
}

// settleOwnStates is called once the author's states are all there, with a flag for each that says whether it has a rule.
func (d *Draft) settleOwnStates(hasRules []bool) {
	var states []slips.State
	places := map[*explain.State]int{}
	for number, name := range d.States.List {
		state := machine.State(number)
		acceptsStuck := d.AcceptsStuck != nil && d.AcceptsStuck(state)
		isLive := hasRules[state] || d.Accepting[state] || acceptsStuck
		states = append(states, slips.State{Name: name, IsLive: isLive, Entries: d.entries[state]})

		place, isShared := places[d.Circles[state]]
		if !isShared {
			place = len(d.own.Circles)
			d.own.Circles = append(d.own.Circles, explain.State{Name: name})
		}
		if drawn := d.Circles[state]; drawn != nil && !isShared {
			places[drawn] = place
			d.own.Circles[place] = *drawn
		}
		d.own.CircleOf = append(d.own.CircleOf, place)
		circle := &d.own.Circles[place]
		circle.IsStart = circle.IsStart || state == d.Start
		circle.IsFinal = circle.IsFinal || d.Accepting[state] || acceptsStuck && !hasRules[state]
	}
	slips.Warn(d.Report, states)
}
