package draft

import (
	"fmt"
	"strings"

	"github.com/subtyping-machines/subc/ir/machine"
	"github.com/subtyping-machines/subc/ir/source"
)

// note tells the user of a convention that decides the verdict, unless --accept replaces it.
func (d *Draft) note(format string, args ...any) {
	if len(d.Options.Accept) == 0 {
		d.Notes = append(d.Notes, d.At(source.Pos{}, "note: "+fmt.Sprintf(format, args...)+"; --accept STATE overrides this"))
	}
}

// AcceptEveryHalt is the convention for a machine without an accepting state.
func (d *Draft) AcceptEveryHalt() {
	d.AcceptsStuck = func(machine.State) bool { return true }
	d.note("the machine has no accepting state, so any halt is taken as accepting")
}

// AcceptByName is the convention for formats that only halt. A state in which
// the machine stops accepts or rejects if its name says so. Otherwise it
// accepts, unless it is a working state and the machine has an accept state.
func (d *Draft) AcceptByName(isHalting func(machine.State) bool) {
	named := func(state int, word string) bool {
		return strings.Contains(strings.ToLower(d.States.List[state]), word)
	}
	hasAccept, hasReject := false, false
	for state := range d.States.List {
		hasAccept = hasAccept || named(state, "accept")
		hasReject = hasReject || named(state, "reject")
	}
	d.AcceptsStuck = func(state machine.State) bool {
		return named(int(state), "accept") || !named(int(state), "reject") && (!hasAccept || isHalting(state))
	}
	switch {
	case hasAccept:
		d.note("halting in %s is taken as accepting", d.listStates(d.AcceptsStuck))
	case hasReject:
		d.note("any halt, except in %s, is taken as accepting", d.listStates(func(s machine.State) bool { return !d.AcceptsStuck(s) }))
	default:
		d.AcceptEveryHalt()
	}
}

func (d *Draft) listStates(wanted func(machine.State) bool) string {
	var listed []string
	for state, name := range d.States.List {
		if wanted(machine.State(state)) {
			listed = append(listed, name)
		}
	}
	return quoteList(listed)
}
