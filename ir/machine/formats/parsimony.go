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

// The format of adamyedidia/parsimony has "States: N", and then for each state
// "NAME:" or "START NAME:" above lines "read -> next; move; write".
var (
	parsimonyCount = regexp.MustCompile(`^(?i)states:\s*\d+$`)
	parsimonyState = regexp.MustCompile(`^(?i:(START)\s+)?(\S+?)\s*:$`)
	parsimonyRule  = regexp.MustCompile(`^(\S)\s*(?:->|→)\s*([^;\s]+)\s*;\s*([^;\s]+)\s*;\s*(\S)(?:\s+(?:#|//).*)?$`)
)

func isParsimony(file *source.File) bool {
	return scan.Weigh(file, func(line string) scan.Fit {
		switch {
		case parsimonyRule.MatchString(line):
			return scan.Telling
		case line[0] == '#':
			return scan.Ignored
		case parsimonyCount.MatchString(line), parsimonyState.MatchString(line):
			return scan.Fitting
		default:
			return scan.Foreign
		}
	}).Convincing()
}

func readParsimony(d *draft.Draft) {
	d.SetBlank("a")
	current := machine.State(-1)
	started := false
	defined := map[string]bool{}
	var targets []scan.Token
	for number, line := range d.File.Lines() {
		text := strings.TrimSpace(line)
		at := source.Pos{Line: number, Column: strings.Index(line, text) + 1}
		switch state, rule := parsimonyState.FindStringSubmatch(text), parsimonyRule.FindStringSubmatch(text); {
		case rule != nil && current >= 0:
			move, known := draft.MoveNamed(strings.ToUpper(rule[3]), "L", "R", "-")
			if !known {
				d.Errorf(at, "the move must be L, R or -, not %q", rule[3])
			}
			d.PutLast(current, draft.OneTape(rule[1], rule[4], move, d.State(rule[2]), at))
			targets = append(targets, scan.Token{Text: rule[2], Pos: at})
		case text == "" || text[0] == '#' || parsimonyCount.MatchString(text):
		case state == nil:
			d.Errorf(at, `expected "NAME:", or under it a rule "read -> next; move; write"`)
		default:
			current = d.State(state[2])
			defined[state[2]] = true
			if state[1] != "" {
				d.Start, started = current, true
			}
		}
	}
	for _, target := range targets {
		switch {
		case defined[target.Text]:
		case target.IsAnyCase("HALT") || target.IsAnyCase("ACCEPT"):
			d.Accepting[d.State(target.Text)] = true
		case !slices.ContainsFunc([]string{"REJECT", "ERROR", "OUT"}, target.IsAnyCase):
			d.Errorf(target.Pos, "the state %q is not defined%s", target.Text, d.Suggest(target.Text, d.States.List))
		}
	}
	if !started && d.Options.Start == "" {
		d.Errorf(source.Start(), `the machine has no line "START NAME:"; name a state with --start`)
	}
	d.TakeInputOnlyIfGiven()
}
