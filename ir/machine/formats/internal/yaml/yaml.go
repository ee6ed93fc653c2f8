// Package yaml reads the machines of turingmachine.io.
package yaml

import (
	"maps"
	"slices"
	"strings"

	"go.yaml.in/yaml/v4"

	"github.com/subtyping-machines/subc/ir/internal/scan"
	"github.com/subtyping-machines/subc/ir/machine"
	"github.com/subtyping-machines/subc/ir/machine/formats/internal/draft"
)

type reader struct {
	*draft.Draft
	*tree
	synonyms     map[string]instruction
	synonymNames []string
}

// An instruction is a rule's right-hand side. Empty fields keep the symbol and the state.
type instruction struct {
	write, next string
	move        machine.Move
}

// Read fills a draft from an export or a bare document.
func Read(d *draft.Draft) {
	document := parseFile(d.Report)
	if document == nil {
		return
	}
	r := &reader{Draft: d, tree: document, synonyms: map[string]instruction{}}
	top := document.top
	required := func(key string) *yaml.Node {
		if isNull(top[key]) {
			present := slices.Sorted(maps.Keys(top))
			hint := strings.Replace(d.Suggest(key, present), "did you mean", "is it misspelt as", 1)
			d.Errorf(document.pos(document.root), "the machine has no %q%s", key, hint)
			return nil
		}
		return top[key]
	}
	blank := d.Options.Blank
	if blank == "" && required("blank") != nil {
		blank = r.character(top["blank"], "the blank")
	}
	d.SetBlank(blank)
	if required("table") != nil {
		r.table(top["table"], top["synonyms"])
	}
	if d.Options.Start == "" && required("start state") != nil && top["table"] != nil {
		d.Start = d.State(r.declared(top["start state"]))
	}
	r.readInput(top["input"])
	if tapes := top["tapes"]; tapes != nil && r.text(tapes) != "1" {
		d.Errorf(r.pos(tapes), `"tapes" is the dialect of a fork: turingmachine.io has one tape`)
	}
	d.AcceptByName(func(state machine.State) bool { return len(d.Rules[state]) == 0 })
}

func (r *reader) readInput(node *yaml.Node) {
	if isNull(node) {
		return
	}
	if node.Kind != yaml.ScalarNode {
		r.Errorf(r.pos(node), "the input must be a string; a list of inputs is the dialect of a fork")
		return
	}
	text := r.text(node)
	if node.Style == 0 && (text == "0" || text == "false") {
		text = ""
	}
	if text != node.Value && len(r.Options.Words) == 0 {
		r.Warnf(r.pos(node), "as on turingmachine.io, the unquoted input %s is read as %q; quote it to keep it as written",
			node.Value, text)
	}
	r.OwnWord = scan.Token{Text: text, Pos: r.pos(node)}
}

func (r *reader) character(node *yaml.Node, what string) string {
	text := r.text(node)
	if !draft.IsCharacter(text) {
		r.Errorf(r.pos(node), "%s must be one character, not %q; quote symbols that mean something to YAML", what, text)
	}
	return text
}

func (r *reader) declared(node *yaml.Node) string {
	name := r.text(node)
	if !r.States.Has(name) {
		r.Errorf(r.pos(node), "the state %q is not in the table%s", name, r.Suggest(name, r.States.List))
	}
	return name
}

func (r *reader) table(table, synonyms *yaml.Node) {
	states := r.mapping(table, "the table must map states to their rules")
	for _, state := range states {
		r.State(state.key)
	}
	for _, synonym := range r.mapping(synonyms, "synonyms must map names to instructions") {
		isMove := strings.EqualFold(synonym.value.Value, "L") || strings.EqualFold(synonym.value.Value, "R")
		if synonym.value.Kind == yaml.ScalarNode && !isMove {
			r.Errorf(r.pos(synonym.value), "a synonym must be L, R or a map; it cannot refer to another")
			continue
		}
		r.synonyms[synonym.key], _ = r.instruction(synonym.value)
		r.synonymNames = append(r.synonymNames, synonym.key)
	}
	for _, state := range states {
		entries := r.mapping(state.value, "a state must map symbols to instructions")
		// JavaScript visits integer keys first, which decides who wins an overlap.
		slices.SortStableFunc(entries, func(a, b pair) int { return keyRank(a.key) - keyRank(b.key) })
		for _, entry := range entries {
			r.entry(state.key, entry)
		}
	}
}

func keyRank(key string) int {
	if len(key) == 1 && key[0] >= '0' && key[0] <= '9' {
		return 0
	}
	return 1
}

func (r *reader) entry(state string, entry pair) {
	action, ok := r.instruction(entry.value)
	if !ok {
		return
	}
	if action.next == "" {
		action.next = state
	}
	at := r.pos(entry.at)
	for _, symbol := range splitSymbols(entry.key) {
		if !draft.IsCharacter(symbol) {
			r.Warnf(at, "%q is not one character, so it matches nothing", symbol)
			continue
		}
		added := draft.OneTape(symbol, action.write, action.move, r.State(action.next), at)
		if earlier, found := r.Put(r.State(state), added); found && !earlier.SameEffect(added) {
			r.Warnf(at, "for %q this entry overrides the one on line %d", symbol, earlier.At.Line)
		}
	}
}

// splitSymbols undoes the joining of a list key, where two empty parts in a row are a comma.
func splitSymbols(key string) []string {
	var symbols []string
	for part := range strings.SplitSeq(key, ",") {
		if last := len(symbols) - 1; part == "" && last >= 0 && symbols[last] == "" {
			symbols[last] = ","
		} else {
			symbols = append(symbols, part)
		}
	}
	return symbols
}

func (r *reader) instruction(node *yaml.Node) (instruction, bool) {
	if node.Kind == yaml.MappingNode {
		return r.instructionMap(node)
	}
	text := r.text(node)
	synonym, known := r.synonyms[text]
	if move, isMove := draft.MoveNamed(strings.ToUpper(text), "L", "R", ""); isMove && text != "" && (!known || text == move.String()) {
		return instruction{move: move}, true
	}
	switch {
	case isNull(node):
		r.Errorf(r.pos(node), "the instruction is missing")
	case !known:
		hint := r.Suggest(text, append([]string{"L", "R"}, r.synonymNames...))
		if hint == "" {
			hint = "; is this the dialect of a fork?"
		}
		r.Errorf(r.pos(node), "the instruction %q is not L, R, a synonym or a map such as {write: 1, R: next}%s", text, hint)
	}
	return synonym, known
}

func (r *reader) instructionMap(node *yaml.Node) (instruction, bool) {
	var action instruction
	moves, understood := 0, true
	for _, entry := range r.entries(node) {
		switch key := strings.ToUpper(entry.key); key {
		case "WRITE":
			action.write = r.character(entry.value, "the symbol to write")
		case "L", "R":
			moves++
			action.move, _ = draft.MoveNamed(key, "L", "R", "")
			if !isNull(entry.value) {
				action.next = r.declared(entry.value)
			}
		default:
			understood = false
			r.Errorf(r.pos(entry.at), "an instruction has the keys write, L and R, not %q%s",
				entry.key, r.Suggest(entry.key, []string{"write", "L", "R"}))
		}
	}
	if understood && moves != 1 {
		r.Errorf(r.pos(node), "an instruction needs exactly one of L and R")
	}
	return action, understood && moves == 1 && (action.next == "" || r.States.Has(action.next))
}
