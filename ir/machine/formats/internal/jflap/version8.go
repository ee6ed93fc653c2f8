package jflap

import (
	"cmp"
	"strconv"

	"github.com/subtyping-machines/subc/ir/explain"
	"github.com/subtyping-machines/subc/ir/internal/drawing"
	"github.com/subtyping-machines/subc/ir/internal/xmltree"
	"github.com/subtyping-machines/subc/ir/machine"
	"github.com/subtyping-machines/subc/ir/machine/formats/internal/draft"
)

// readVersion8 reads version 8's schema: nested <structure> elements told apart by their type.
func readVersion8(d *draft.Draft, root *xmltree.Element) {
	var turing *xmltree.Element
	root.Walk(func(e *xmltree.Element) {
		if kind := e.Attribute("type"); turing == nil && e.Name == "structure" && kind != "editor_panel" && kind != "transition_graph" {
			turing = e
		}
	})
	switch {
	case turing != nil && turing.Attribute("type") == "block_tm":
		d.Errorf(turing.At, "JFLAP 8 block machines (block_tm) are not supported: their simulator backtracks out of a block that fails")
		return
	case turing == nil || turing.Attribute("type") != "turing":
		d.Errorf(cmp.Or(turing, root).At, "this JFLAP 8 file is of type %q, not a Turing machine", cmp.Or(turing, root).Attribute("type"))
		return
	case !readTapeCount(d, turing.Child("tapes")):
		return
	}
	parts := map[string]*xmltree.Element{}
	for _, part := range turing.All("structure") {
		parts[part.Attribute("type")] = part
	}
	r := version8Reader{d, map[string]machine.State{}, cmp.Or(parts["blank_symbol"].Child("value").Content(), blankCell)}
	d.SetBlank(r.fileBlank)
	points := drawing.PointsByID(root)
	for _, state := range parts["state_set"].All("state") {
		id := state.Child("id").Trimmed()
		r.byID[id] = machine.State(d.States.Fresh(cmp.Or(state.Child("name").Trimmed(), "q"+id)))
		d.Circles[r.byID[id]] = &explain.State{Name: d.States.List[r.byID[id]], At: points[id]}
	}
	for _, transition := range parts["transition_set"].All("transition") {
		r.transition(transition)
	}
	if start := parts["start_state"].Child("state"); start != nil {
		d.Start = r.reference(start, turing)
	} else if d.Options.Start == "" {
		d.Errorf(turing.At, "the machine has no start state")
	}
	final := map[machine.State]bool{}
	for _, state := range parts["final_states"].All("state") {
		final[r.reference(state, turing)] = true
	}
	for state, circle := range d.Circles {
		circle.IsFinal = final[state] && len(d.Options.Accept) == 0
	}
	d.AcceptsStuck = func(state machine.State) bool { return final[state] }
	if len(final) == 0 {
		d.AcceptEveryHalt()
	}
}

type version8Reader struct {
	*draft.Draft
	byID      map[string]machine.State
	fileBlank string
}

func (r version8Reader) reference(state, within *xmltree.Element) machine.State {
	found, known := r.byID[state.Child("id").Trimmed()]
	if !known {
		r.Errorf(cmp.Or(state, within).At, "no state in the state_set has the id %q", state.Child("id").Trimmed())
	}
	return found
}

func (r version8Reader) transition(transition *xmltree.Element) {
	from := r.reference(transition.Child("from"), transition)
	added := draft.Rule{To: r.reference(transition.Child("to"), transition), At: transition.At}
	for t := range r.Tapes {
		var fields [3]*xmltree.Element
		for i, name := range []string{"read", "write", "move"} {
			fields[i] = transition.Child(name + strconv.Itoa(t))
			if fields[i] == nil {
				r.Errorf(transition.At, "the transition has no <%s%d>", name, t)
				return
			}
		}
		added.Tapes = append(added.Tapes, draft.Access{
			Read:  r.symbolIn(fields[0]),
			Write: r.symbolIn(fields[1]),
			Move:  readMove(r.Draft, fields[2]),
		})
	}
	if len(r.byID) > 0 {
		r.PutChoice(from, added)
	}
}

func (r version8Reader) symbolIn(field *xmltree.Element) string {
	if text := field.Content(); text != "" && text != r.fileBlank {
		return text
	}
	return r.Blank()
}
