package formats

import (
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/subtyping-machines/subc/ir/internal/scan"
	"github.com/subtyping-machines/subc/ir/machine"
	"github.com/subtyping-machines/subc/ir/machine/formats/internal/draft"
	"github.com/subtyping-machines/subc/ir/machine/internal/multitape"
	"github.com/subtyping-machines/subc/ir/source"
)

var (
	ugarteHeader    = regexp.MustCompile(`^(?i:(init|name|accept))\s*:`)
	ugarteAction    = regexp.MustCompile(`^[^,]+(,\s*[^,\s]\s*)+,\s*[<>-]$`)
	ugarteCondition = regexp.MustCompile(`^[^,]+(,\s*[^,\s]{0,2}\s*)+$`)
)

func isUgarte(file *source.File) bool {
	headers, conditions := map[string]bool{}, 0
	evidence := scan.Weigh(file, func(line string) scan.Fit {
		line, _, _ = strings.Cut(line, "//")
		switch line = strings.TrimSpace(line); {
		case line == "":
			return scan.Ignored
		case ugarteHeader.MatchString(line):
			headers[strings.ToLower(ugarteHeader.FindStringSubmatch(line)[1])] = true
			return scan.Fitting
		case ugarteAction.MatchString(line):
			return scan.Telling
		case ugarteCondition.MatchString(line):
			conditions++
			return scan.Fitting
		default:
			return scan.Foreign
		}
	})
	if headers["init"] {
		return evidence.Convincing() || 2*evidence.Fitting > evidence.Lines && (conditions > 0 || headers["accept"] && evidence.Whole())
	}
	// Without its start, only lines that pair up tell the format from CSV.
	return evidence.Convincing() && conditions == evidence.Telling && (len(headers) > 0 || conditions > 1)
}

// readUgarte reads turingmachinesimulator.com's format, where a rule takes two lines.
func readUgarte(d *draft.Draft) {
	d.SetBlank("_")
	headers := map[string][]scan.Token{}
	var lines [][]scan.Token
	for number, line := range d.File.Lines() {
		line, _, _ = strings.Cut(line, "//")
		key, value, isHeader := strings.Cut(line, ":")
		switch name := strings.ToLower(strings.TrimSpace(key)); {
		case strings.TrimSpace(line) == "":
		case !isHeader || strings.Contains(key, ",") || strings.Contains(value, ",") && !slices.Contains(ugarteHeaders(), name):
			lines = append(lines, commaFields(line, source.Pos{Line: number, Column: 1}))
		case slices.Contains(ugarteHeaders(), name):
			at := source.Pos{Line: number, Column: utf8.RuneCountInString(key) + 2}
			if headers[name] != nil {
				d.Warnf(at, "this %s: line overrides an earlier one", name)
			}
			headers[name] = slices.DeleteFunc(commaFields(value, at), func(t scan.Token) bool { return t.Text == "" })
		default:
			d.Errorf(source.Pos{Line: number, Column: 1}, "unknown header %q: there are name, init and accept%s",
				name, d.Suggest(name, ugarteHeaders()))
		}
	}
	ugarteRules(d, lines)
	if init := headers["init"]; len(init) == 1 {
		d.Start = namedState(d, init[0], "init")
	} else if d.Options.Start == "" {
		d.Errorf(source.Start(), `the machine needs one start state, on a line "init: STATE"`)
	}
	final := map[machine.State]bool{}
	for _, name := range headers["accept"] {
		state := namedState(d, name, "accept")
		final[state] = true
		if len(d.Rules[state]) > 0 {
			d.Warnf(name.Pos, "the accept state %q has rules, so it accepts only when none applies; --accept makes it accept on arrival",
				name.Text)
		}
	}
	d.AcceptsStuck = func(state machine.State) bool { return final[state] }
	if len(final) == 0 {
		d.AcceptEveryHalt()
	}
}

func ugarteHeaders() []string { return []string{"name", "init", "accept"} }

// commaFields splits at commas and drops all white space.
func commaFields(text string, at source.Pos) []scan.Token {
	var fields []scan.Token
	for field := range strings.SplitSeq(text, ",") {
		indent := utf8.RuneCountInString(field) - utf8.RuneCountInString(strings.TrimLeftFunc(field, unicode.IsSpace))
		fields = append(fields, scan.Token{
			Text: strings.Join(strings.Fields(field), ""),
			Pos:  source.Pos{Line: at.Line, Column: at.Column + indent},
		})
		at.Column += utf8.RuneCountInString(field) + 1
	}
	return fields
}

func ugarteRules(d *draft.Draft, lines [][]scan.Token) {
	if len(lines) == 0 {
		return
	}
	d.Tapes = len(lines[0]) - 1
	if d.Tapes < 1 || d.Tapes > multitape.MaxTapes {
		d.Errorf(lines[0][0].Pos, "a rule starts with a state and 1 to %d symbols, separated by commas", multitape.MaxTapes)
		return
	}
	for len(lines) > 0 {
		condition := lines[0]
		switch {
		case len(condition) != 1+d.Tapes:
			d.Errorf(condition[0].Pos, "expected a state and %d symbols, as in the first rule, but found %d fields",
				d.Tapes, len(condition))
			if len(lines) > 1 && len(lines[1]) == 1+2*d.Tapes {
				lines = lines[1:]
			}
		case len(lines) == 1 || len(lines[1]) == 1+d.Tapes:
			d.Errorf(condition[0].Pos, "this rule lacks its second line: new state, symbols to write, moves")
		default:
			ugarteRule(d, condition, lines[1])
			lines = lines[1:]
		}
		lines = lines[1:]
	}
}

func ugarteRule(d *draft.Draft, condition, action []scan.Token) {
	if len(action) != 1+2*d.Tapes {
		d.Errorf(action[0].Pos, "expected a new state, %d symbols and %d moves, but found %d fields", d.Tapes, d.Tapes, len(action))
		return
	}
	for _, state := range []scan.Token{condition[0], action[0]} {
		if state.Text == "" {
			d.Errorf(state.Pos, "the state is missing")
			return
		}
	}
	from := d.State(condition[0].Text)
	r := draft.Rule{To: d.State(action[0].Text), At: condition[0].Pos}
	for t := 1; t <= d.Tapes; t++ {
		for _, symbol := range []scan.Token{condition[t], action[t]} {
			if !draft.IsCharacter(symbol.Text) {
				d.Errorf(symbol.Pos, "the symbol %q is not one character; the blank is _", symbol.Text)
			}
		}
		move, known := draft.MoveNamed(action[d.Tapes+t].Text, "<", ">", "-")
		if !known {
			d.Errorf(action[d.Tapes+t].Pos, "the move must be <, > or -, not %q", action[d.Tapes+t].Text)
		}
		r.Tapes = append(r.Tapes, draft.Access{Read: condition[t].Text, Write: action[t].Text, Move: move})
	}
	d.PutLast(from, r)
}
