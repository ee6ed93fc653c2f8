package formats

import (
	"regexp"
	"strings"

	"github.com/subtyping-machines/subc/ir/internal/scan"
	"github.com/subtyping-machines/subc/ir/machine/formats/internal/draft"
	"github.com/subtyping-machines/subc/ir/source"
)

// The format of sorear/metamath-turing-machines has a line for each state:
// "STATE = write move next write move next", for reading 0 and for reading 1.
const (
	metamathFields = 8
	metamathEntry  = "!ENTRY"
	metamathHalt   = "HALT"
)

var metamathLine = regexp.MustCompile(`^\S+\s+=(\s+[01]\s+[LRlr]\s+\S+){2}(\s|$)`)

func isMetamath(file *source.File) bool {
	return scan.Weigh(file, func(line string) scan.Fit {
		switch fields := strings.Fields(line); {
		case line[0] == '#':
			return scan.Ignored
		case metamathLine.MatchString(line):
			return scan.Telling
		case len(fields) > 4 && fields[1] == "=":
			return scan.Fitting
		default:
			return scan.Foreign
		}
	}).Convincing()
}

func readMetamath(d *draft.Draft) {
	d.SetBlank("0")
	d.Mention("0", "1")
	var targets []scan.Token
	for number, line := range d.File.Lines() {
		fields := scan.Fields(number, line)
		switch {
		case len(fields) == 0 || fields[0].Text[0] == '#':
		case len(fields) < metamathFields || !fields[1].Is("=") || len(fields) > metamathFields && !fields[metamathFields].StartsComment():
			d.Errorf(fields[0].Pos, `a line reads "STATE = write move next write move next"`)
			d.Rules[d.State(fields[0].Text)] = []draft.Rule{}
		case len(d.Rules[d.State(fields[0].Text)]) > 0:
			d.Errorf(fields[0].Pos, "the state %q is defined twice", fields[0].Text)
		default:
			metamathRule(d, fields[0], "0", fields[2:5])
			metamathRule(d, fields[0], "1", fields[5:8])
			targets = append(targets, fields[4], fields[7])
		}
	}
	defined := func(name string) bool { return d.Rules[d.State(name)] != nil }
	for _, target := range targets {
		if !defined(target.Text) && !target.IsAnyCase(metamathHalt) {
			d.Errorf(target.Pos, "the state %q is not defined%s", target.Text, d.Suggest(target.Text, d.States.List))
		} else if !defined(target.Text) {
			d.Accepting[d.State(target.Text)] = true
		}
	}
	if d.Options.Start == "" {
		d.Start = d.State(metamathEntry)
		if !defined(metamathEntry) {
			d.Errorf(source.Start(), "the machine has no state %s to start in; name another with --start", metamathEntry)
		}
	}
	d.TakeInputOnlyIfGiven()
}

func metamathRule(d *draft.Draft, state scan.Token, read string, action []scan.Token) {
	write, direction, next := action[0], action[1], action[2]
	if !write.Is("0") && !write.Is("1") {
		d.Errorf(write.Pos, "the symbol must be 0 or 1, not %q", write.Text)
	}
	move, known := draft.MoveNamed(strings.ToUpper(direction.Text), "L", "R", "")
	if !known {
		d.Errorf(direction.Pos, "the move must be L or R, not %q", direction.Text)
	}
	d.Put(d.State(state.Text), draft.OneTape(read, write.Text, move, d.State(next.Text), write.Pos))
}
