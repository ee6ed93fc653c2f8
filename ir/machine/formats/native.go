package formats

import (
	"regexp"
	"slices"
	"strings"

	"github.com/subtyping-machines/subc/ir/internal/scan"
	"github.com/subtyping-machines/subc/ir/machine"
	"github.com/subtyping-machines/subc/ir/machine/formats/internal/draft"
	"github.com/subtyping-machines/subc/ir/source"
)

func nativeDirectives() []string { return []string{"start", "accept", "blank", "input", "word"} }

func isArrow(token scan.Token) bool { return token.Is("->") || token.Is("→") }

// ruleLength is the number of words in "state read -> state write move".
const ruleLength = 6

// isRule tells a rule from a directive, whose values may include a symbol or state named →.
func isRule(tokens []scan.Token) bool {
	if slices.ContainsFunc(tokens, func(t scan.Token) bool { return t.Is("->") }) {
		return true
	}
	if tokens[0].Is("input") || tokens[0].Is("accept") {
		return len(tokens) >= ruleLength && isArrow(tokens[2]) && len(tokens[5].Text) == 1 && strings.ContainsAny(tokens[5].Text, "LRSlrs")
	}
	return len(tokens) > 2 && slices.ContainsFunc(tokens, isArrow)
}

// ruleWithCommas is how a textbook writes one, as in "q0,a -> q1,b,R". The reader's error then shows the form that it takes.
var ruleWithCommas = regexp.MustCompile(`^[^,]+,[^,]+(?:->|→|=)[^,]+,[^,]+,\s*[LRS]\)?$`)

func isNative(file *source.File) bool {
	started := false
	evidence := scan.Weigh(file, func(line string) scan.Fit {
		switch tokens := scan.Words(0, line); {
		case len(tokens) == 0:
			return scan.Ignored
		case len(tokens) >= ruleLength && isArrow(tokens[2]) &&
			(len(tokens) == ruleLength || tokens[ruleLength].IsAnyCase("uncounted") || tokens[ruleLength].StartsComment()):
			return scan.Telling
		case ruleWithCommas.MatchString(line):
			return scan.Telling
		case len(tokens) > 2 && isArrow(tokens[2]):
			return scan.Fitting
		case slices.ContainsFunc(nativeDirectives(), tokens[0].IsAnyCase):
			started = started || tokens[0].IsAnyCase("start") && len(tokens) == 2
			return scan.Fitting
		default:
			return scan.Foreign
		}
	})
	return evidence.Convincing() || started && 2*evidence.Fitting > evidence.Lines
}

func readNative(d *draft.Draft) {
	directives := map[string][]scan.Token{}
	var ruleLines []int
	for number, line := range d.File.Lines() {
		switch tokens := scan.Words(number, line); {
		case len(tokens) == 0:
		case isRule(tokens):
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
	name.Text = strings.ToLower(name.Text)
	single := name.Is("start") || name.Is("blank") || name.Is("word")
	if single && len(values) > 1 && values[1].StartsComment() {
		values = values[:1]
	}
	switch {
	case !slices.ContainsFunc(nativeDirectives(), name.Is):
		d.Errorf(name.Pos, `expected a rule "state read -> state write move", or one of start, accept, blank, input and word%s`,
			d.Suggest(name.Text, nativeDirectives()))
	case single && len(values) != 1:
		d.Errorf(name.Pos, "%s takes one value, not %d", name.Text, len(values))
	case single && directives[name.Text] != nil:
		d.Conflictf(name.Pos, d.At(directives[name.Text][0].Pos, "first here"), "%s is given twice", name.Text)
	case !name.Is("word") && slices.ContainsFunc(values, func(t scan.Token) bool { return t.Text == "" }):
		d.Errorf(name.Pos, "a name cannot be empty")
	default:
		directives[name.Text] = append(directives[name.Text], values...)
	}
}

func nativeRule(d *draft.Draft, tokens []scan.Token) {
	if len(tokens) < ruleLength || !isArrow(tokens[2]) {
		d.Errorf(tokens[0].Pos, `a rule reads "state read -> state write move"`)
		return
	}
	tokens, extra := tokens[:ruleLength], tokens[ruleLength:]
	uncounted := len(extra) > 0 && extra[0].IsAnyCase("uncounted")
	if uncounted {
		extra = extra[1:]
	}
	if len(extra) > 0 && !extra[0].StartsComment() {
		d.Errorf(extra[0].Pos, "unexpected %q after the move%s", extra[0].Text, d.Suggest(extra[0].Text, []string{"uncounted"}))
		return
	}
	if empty := slices.IndexFunc(tokens, func(t scan.Token) bool { return t.Text == "" }); empty >= 0 {
		d.Errorf(tokens[empty].Pos, "a name cannot be empty")
		return
	}
	from, to := d.State(tokens[0].Text), d.State(tokens[3].Text)
	move, known := draft.MoveNamed(strings.ToUpper(tokens[5].Text), "L", "R", "S")
	if !known {
		d.Errorf(tokens[5].Pos, "the move must be L, R or S, not %q", tokens[5].Text)
		return
	}
	r := draft.OneTape(tokens[1].Text, tokens[4].Text, move, to, tokens[0].Pos)
	r.Uncounted = uncounted
	d.PutChoice(from, r)
}

func nativeStates(d *draft.Draft, start, accept []scan.Token) {
	switch {
	case len(start) > 0:
		d.Start = namedState(d, start[0], "start")
	case d.Options.Start == "":
		d.Errorf(source.Start(), `the machine has no start state; add a line "start STATE"`)
	}
	commentLine := 0
	for i, name := range accept {
		// After a first state, a # that names no state starts a comment.
		if i > 0 && name.StartsComment() && !d.States.Has(name.Text) {
			commentLine = name.Pos.Line
		}
		if name.Pos.Line != commentLine {
			d.Accepting[namedState(d, name, "accept")] = true
		}
	}
	if len(accept) == 0 && len(d.Options.Accept) == 0 {
		d.Warnf(source.Start(), `there is no line "accept STATE", so the machine accepts nothing`)
	}
}

// namedState is a state that a header names, with a warning if it looks mistyped.
func namedState(d *draft.Draft, name scan.Token, role string) machine.State {
	if !d.States.Has(name.Text) && len(d.Rules) > 0 {
		d.Warnf(name.Pos, "no rule mentions the %s state %q%s", role, name.Text, d.Suggest(name.Text, d.States.List))
	}
	return d.State(name.Text)
}
