package formats

import (
	"slices"

	"github.com/subtyping-machines/subc/ir/internal/scan"
	"github.com/subtyping-machines/subc/ir/machine"
	"github.com/subtyping-machines/subc/ir/machine/formats/internal/draft"
	"github.com/subtyping-machines/subc/ir/source"
)

func nativeDirectives() []string { return []string{"start", "accept", "blank", "input", "word"} }

func isArrow(token scan.Token) bool { return token.Is("->") }

func readNative(d *draft.Draft) {
	directives := map[string][]scan.Token{}
	var ruleLines []int
	for number, line := range d.File.Lines() {
		switch tokens := scan.Words(number, line); {
		case len(tokens) == 0:
		case slices.ContainsFunc(tokens, isArrow):
			ruleLines = append(ruleLines, number)
		default:
			nativeDirective(d, tokens, directives)
		}
	}
	blank := "_"
	if given := directives["blank"]; len(given) > 0 {
		blank = given[0].Text
	}
	d.SetBlank(blank)
	for _, number := range ruleLines {
		nativeRule(d, scan.Words(number, d.File.Line(number)))
	}
	letters, declared := directives["input"]
	d.InputDeclared = declared
	for _, letter := range letters {
		d.Input = append(d.Input, letter.Text)
	}
	if given := directives["word"]; len(given) > 0 {
		d.OwnWord = given[0]
	}
	nativeStates(d, directives["start"], directives["accept"])
}

func nativeDirective(d *draft.Draft, tokens []scan.Token, directives map[string][]scan.Token) {
	name, values := tokens[0], tokens[1:]
	single := name.Is("start") || name.Is("blank") || name.Is("word")
	switch {
	case !slices.ContainsFunc(nativeDirectives(), name.Is):
		d.Errorf(name.Pos, `expected a rule "state read -> state write move", or one of start, accept, blank, input and word%s`,
			d.Suggest(name.Text, nativeDirectives()))
	case single && len(values) != 1:
		d.Errorf(name.Pos, "%s takes one value, not %d%s", name.Text, len(values), commentHint(values))
	case single && directives[name.Text] != nil:
		d.Conflictf(name.Pos, d.At(directives[name.Text][0].Pos, "first here"), "%s is given twice", name.Text)
	case !name.Is("word") && slices.ContainsFunc(values, func(t scan.Token) bool { return t.Text == "" }):
		d.Errorf(name.Pos, "a name cannot be empty")
	default:
		directives[name.Text] = append(directives[name.Text], values...)
	}
}

func commentHint(tokens []scan.Token) string {
	if slices.ContainsFunc(tokens, func(t scan.Token) bool { return !t.Quoted && t.Text[0] == '#' }) {
		return "; # starts a comment only at the start of a line"
	}
	return ""
}

func nativeRule(d *draft.Draft, tokens []scan.Token) {
	const length = 6
	uncounted := len(tokens) == length+1 && tokens[length].Is("uncounted")
	if len(tokens) < length || !isArrow(tokens[2]) {
		d.Errorf(tokens[0].Pos, `a rule reads "state read -> state write move"`)
		return
	}
	if len(tokens) > length && !uncounted {
		extra := tokens[length]
		d.Errorf(extra.Pos, "unexpected %q after the move%s%s", extra.Text, commentHint(tokens[length:]), d.Suggest(extra.Text, []string{"uncounted"}))
		return
	}
	if empty := slices.IndexFunc(tokens, func(t scan.Token) bool { return t.Text == "" }); empty >= 0 {
		d.Errorf(tokens[empty].Pos, "a name cannot be empty")
		return
	}
	from, to := d.State(tokens[0].Text), d.State(tokens[3].Text)
	move, known := draft.MoveNamed(tokens[5].Text, "L", "R", "S")
	if !known {
		d.Errorf(tokens[5].Pos, "the move must be L, R or S, not %q%s", tokens[5].Text, d.Suggest(tokens[5].Text, []string{"L", "R", "S"}))
		return
	}
	r := draft.OneTape(tokens[1].Text, tokens[4].Text, move, to, tokens[0].Pos)
	r.Uncounted = uncounted
	d.PutUnique(from, r)
}

func nativeStates(d *draft.Draft, start, accept []scan.Token) {
	switch {
	case len(start) > 0:
		d.Start = namedState(d, start[0], "start")
	case d.Options.Start == "":
		d.Errorf(source.Start(), `the machine has no start state; add a line "start STATE"`)
	}
	for _, name := range accept {
		d.Accepting[namedState(d, name, "accept")] = true
	}
	if len(accept) == 0 && len(d.Options.Accept) == 0 {
		d.Warnf(source.Start(), `there is no line "accept STATE", so the machine accepts nothing`)
	}
	warnOfDeadEnds(d)
}

// namedState is a state that a header names, with a warning if it looks mistyped.
func namedState(d *draft.Draft, name scan.Token, role string) machine.State {
	if !d.States.Has(name.Text) && len(d.Rules) > 0 {
		d.Warnf(name.Pos, "no rule mentions the %s state %q%s", role, name.Text, d.Suggest(name.Text, d.States.List))
	}
	return d.State(name.Text)
}

// warnOfDeadEnds points out a target without rules whose name is nearly another state's.
func warnOfDeadEnds(d *draft.Draft) {
	const largestSearched = 500
	if len(d.States.List) > largestSearched {
		return
	}
	uses := map[machine.State][]source.Pos{}
	var live []string
	for state, name := range d.States.List {
		if len(d.Rules[machine.State(state)]) > 0 || d.Accepting[machine.State(state)] {
			live = append(live, name)
		}
		for _, r := range d.Rules[machine.State(state)] {
			uses[r.To] = append(uses[r.To], r.At)
		}
	}
	for state, name := range d.States.List {
		// Numbered states are all near each other.
		last := name[len(name)-1]
		if at := uses[machine.State(state)]; len(at) == 1 && !slices.Contains(live, name) && len(name) > 3 && (last < '0' || last > '9') {
			if suggestion := d.Suggest(name, live); suggestion != "" {
				d.Warnf(at[0], "state %q has no rules, so it rejects%s", name, suggestion)
			}
		}
	}
}
