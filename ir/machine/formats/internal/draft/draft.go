// Package draft is what the readers of machine files share.
//
// A reader fills a Draft: states, rules by name, and what counts as accepting.
// Build then applies the overrides, settles the alphabet, expands wildcards
// over it and lowers several tapes to one.
package draft

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/subtyping-machines/subc/ir/explain"
	"github.com/subtyping-machines/subc/ir/internal/names"
	"github.com/subtyping-machines/subc/ir/internal/scan"
	"github.com/subtyping-machines/subc/ir/machine"
	"github.com/subtyping-machines/subc/ir/machine/internal/multitape"
	"github.com/subtyping-machines/subc/ir/source"
)

// Wildcard matches any symbol where it is read, and keeps what is there where
// it is written. No real symbol has an empty name.
const Wildcard = ""

// An Access is a rule's dealings with one tape.
type Access struct {
	Read, Write string
	Move        machine.Move
}

// A Rule is what a state does on the symbols that its accesses read.
type Rule struct {
	To        machine.State
	Tapes     []Access
	Uncounted bool
	At        source.Pos
}

// OneTape makes a rule of a machine with one tape.
func OneTape(read, write string, move machine.Move, to machine.State, at source.Pos) Rule {
	return Rule{To: to, Tapes: []Access{{read, write, move}}, At: at}
}

// ruleKey identifies a rule by its state and what it reads.
type ruleKey struct {
	from  machine.State
	reads string
}

// A Draft is a machine as a reader understood it.
type Draft struct {
	*scan.Report
	Options Options
	// Search is set by Build, if the machine is nondeterministic.
	Search *machine.Editor
	// Explainer is set by Build.
	Explainer machine.Explainer
	// overlaps counts the pairs of rules that can apply at once.
	overlaps int
	Notes    []*source.Diagnostic

	Tapes   int
	States  names.Set
	Symbols names.Set
	Start   machine.State
	Rules   map[machine.State][]Rule
	placeOf map[ruleKey]int
	// Otherwise gives a one-tape machine's rules where Rules has none. It may add states.
	Otherwise func(machine.State, string) []Rule
	// A machine accepts on reaching an accepting state, or when no rule applies and acceptsStuck says so.
	Accepting    map[machine.State]bool
	AcceptsStuck func(machine.State) bool

	// Circles holds those that the file has drawn for its states. States that differ only in a variable share one.
	Circles map[machine.State]*explain.State
	own     multitape.Own
	// entries holds for each state the places of the rules that lead to it.
	entries map[machine.State][]source.Pos

	// Overridden is set by a reader that has applied --start and --accept itself.
	Overridden bool

	// Input is the declared alphabet, if inputDeclared.
	Input         []string
	InputDeclared bool
	// OwnWord is the input that the file gives.
	OwnWord scan.Token
	// HeadMarker, in a word, comes before the letter on which the head starts.
	HeadMarker string
	OneWay     bool
}

// Options are the user's overrides and words.
type Options struct {
	Start, Blank       string
	Accept, Words      []string
	NoInput, Branching bool
}

// New starts an empty draft of one tape.
func New(report *scan.Report, options Options) *Draft {
	return &Draft{
		Report: report, Options: options, Tapes: 1,
		Rules: map[machine.State][]Rule{}, placeOf: map[ruleKey]int{}, Accepting: map[machine.State]bool{},
		Circles: map[machine.State]*explain.State{}, entries: map[machine.State][]source.Pos{},
	}
}

// SetBlank must come before any other symbol is mentioned.
func (d *Draft) SetBlank(name string) { d.Symbols.Add(cmp.Or(d.Options.Blank, name)) }

// Blank is the name of the blank.
func (d *Draft) Blank() string { return d.Symbols.List[machine.Blank] }

// State returns the state of that name, which it adds if need be.
func (d *Draft) State(name string) machine.State { return machine.State(d.States.Add(name)) }

// Mention adds symbols to the alphabet.
func (d *Draft) Mention(symbols ...string) {
	for _, symbol := range symbols {
		if symbol != Wildcard {
			d.Symbols.Add(symbol)
		}
	}
}

// Put adds a rule. If the state has one for the same symbols, it is replaced and returned.
func (d *Draft) Put(from machine.State, r Rule) (replaced Rule, found bool) {
	key := ruleKey{from: from}
	for _, tape := range r.Tapes {
		d.Mention(tape.Read, tape.Write)
		key.reads += tape.Read + "\x00"
	}
	if place, found := d.placeOf[key]; found {
		replaced, d.Rules[from][place] = d.Rules[from][place], r
		return replaced, true
	}
	d.placeOf[key] = len(d.Rules[from])
	d.Rules[from] = append(d.Rules[from], r)
	return Rule{}, false
}

// SameEffect reports whether two rules differ only in their place.
func (r Rule) SameEffect(other Rule) bool {
	return r.To == other.To && r.Uncounted == other.Uncounted && slices.Equal(r.Tapes, other.Tapes)
}

// Overlap reports two rules that can apply at once: in a note if the machine may branch, and else as an error.
func (d *Draft) Overlap(state string, later, earlier source.Pos, describeLater, describeEarlier string) {
	const noted = 3
	d.overlaps++
	if !d.Options.Branching {
		other := d.At(earlier, "conflicts with the rule "+describeEarlier)
		d.Conflictf(later, other, "the machine is nondeterministic: in state %q, the rule %s", state, describeLater)
	} else if d.overlaps <= noted {
		d.Notes = append(d.Notes, d.At(later, fmt.Sprintf(
			"note: the machine is taken as nondeterministic, and accepts if some branch does: in state %q, "+
				"the rule %s overlaps %s on line %d",
			state, describeLater, describeEarlier, earlier.Line)))
	}
}

// DescribeRule spells a rule as JFLAP labels it.
func DescribeRule(tapes []Access, to string) string {
	parts := make([]string, len(tapes))
	for i, tape := range tapes {
		parts[i] = fmt.Sprintf("%s;%s,%s", cmp.Or(tape.Read, "~"), cmp.Or(tape.Write, "~"), tape.Move)
	}
	return fmt.Sprintf("%q to %q", strings.Join(parts, " | "), to)
}

// PutChoice adds a rule of a format in which two for the same symbols are a choice.
func (d *Draft) PutChoice(from machine.State, r Rule) {
	earlier, found := d.Put(from, r)
	switch {
	case !found:
	case earlier.SameEffect(r):
		d.Warnf(r.At, "this rule repeats the one on line %d", earlier.At.Line)
	default:
		d.Rules[from] = append(d.Rules[from], earlier)
		later := DescribeRule(r.Tapes, d.States.List[r.To])
		d.Overlap(d.States.List[from], r.At, earlier.At, later, DescribeRule(earlier.Tapes, d.States.List[earlier.To]))
	}
}

func quoteList(items []string) string {
	const longest = 12
	var quoted []string
	for _, item := range items[:min(len(items), longest)] {
		quoted = append(quoted, fmt.Sprintf("%q", item))
	}
	if len(items) > longest {
		quoted = append(quoted, fmt.Sprintf("and %d more", len(items)-longest))
	}
	return strings.Join(quoted, ", ")
}

// IsCharacter reports whether a text is one character.
func IsCharacter(text string) bool { return utf8.RuneCountInString(text) == 1 }

// MoveNamed reads a move, given a format's names for the three.
func MoveNamed(name, left, right, stay string) (machine.Move, bool) {
	move, known := map[string]machine.Move{left: machine.Left, right: machine.Right, stay: machine.Stay}[name]
	return move, known
}

// TakeInputOnlyIfGiven declares no input unless there is a word, which keeps packed tables small.
func (d *Draft) TakeInputOnlyIfGiven() {
	d.InputDeclared = true
	if letters := strings.Join(d.Options.Words, ""); strings.Contains(letters, d.Blank()) {
		d.Input = d.Symbols.List
	} else if letters != "" {
		d.Input = d.Symbols.List[1:]
	}
}

// PutLast adds a rule of a format in which the last of two for the same symbols wins.
func (d *Draft) PutLast(from machine.State, r Rule) {
	if earlier, found := d.Put(from, r); found {
		d.Warnf(r.At, "this rule overrides the one for the same state and symbols on line %d", earlier.At.Line)
	}
}
