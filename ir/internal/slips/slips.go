// Package slips warns of a state that is likely a misspelling of another.
package slips

import (
	"regexp"
	"slices"
	"strings"

	"github.com/subtyping-machines/subc/ir/internal/names"
	"github.com/subtyping-machines/subc/ir/internal/scan"
	"github.com/subtyping-machines/subc/ir/source"
)

// A State is one of a machine or an automaton.
type State struct {
	Name string
	// IsLive says that it has a rule, or accepts.
	IsLive bool
	// Entries holds the places of the rules that lead to it.
	Entries []source.Pos
}

// MostStates bounds the machines that are searched. A larger one was not typed by hand.
const MostStates = 500

// Warn points out each state that is entered, can only reject, and has nearly the name of a live one.
func Warn(report *scan.Report, states []State) {
	if len(states) > MostStates {
		return
	}
	var live []string
	for _, state := range states {
		if state.IsLive {
			live = append(live, state.Name)
		}
	}
	for _, state := range states {
		if state.IsLive || len(state.Entries) == 0 {
			continue
		}
		if meant := state.meant(live); meant != "" {
			report.Warnf(state.Entries[0], "state %q has no rules, so it rejects; did you mean %q?", state.Name, meant)
		}
	}
}

// meant returns the live name that the state's is a slip for, or "".
func (s State) meant(live []string) string {
	for _, name := range live {
		// A machine may well have both a and A as states.
		if len(name) > 1 && name != s.Name && looksOf(name) == looksOf(s.Name) {
			return name
		}
	}
	// Short names are all near each other, and nobody makes the same slip twice.
	const shortest = 4
	isEnteredOnce := !slices.ContainsFunc(s.Entries, func(at source.Pos) bool { return at != s.Entries[0] })
	if len(s.Name) < shortest || !isEnteredOnce || deliberate.MatchString(s.Name) {
		return ""
	}
	others := slices.DeleteFunc(slices.Clone(live), func(name string) bool { return stemOf(name) == stemOf(s.Name) })
	return names.Nearest(s.Name, others)
}

var lookAlikes = strings.NewReplacer("o", "0", "l", "1", "i", "1", "_", "", "-", "", " ", "")

// looksOf is the same for names that are easily taken for each other, such as q0, qO and Q_0.
func looksOf(name string) string { return lookAlikes.Replace(strings.ToLower(name)) }

var (
	deliberate = regexp.MustCompile(`(?i)rej|fail|dead|trap|sink|err|halt|stop|false|wrong|bad|invalid|^(q_?)?(no|un|mis)`)
	// index is what tells apart the states of one series, as in carry1, carry2 or haveA, have_b.
	index = regexp.MustCompile(`(\d+|[A-Z]|[_-][a-z])$`)
)

func stemOf(name string) string { return index.ReplaceAllString(name, "") }
