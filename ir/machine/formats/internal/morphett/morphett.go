// Package morphett reads the machines of Morphett's simulator.
package morphett

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"regexp"
	"strings"

	"github.com/subtyping-machines/subc/ir/internal/scan"
	"github.com/subtyping-machines/subc/ir/machine"
	"github.com/subtyping-machines/subc/ir/machine/formats/internal/draft"
	"github.com/subtyping-machines/subc/ir/source"
)

// savedPage is what the site's save button stores: the text and the page's settings.
type savedPage struct {
	Program      string      `json:"program"`
	InitialTape  *string     `json:"initialtape"`
	InitialState string      `json:"initialstate"`
	Variant      json.Number `json:"variant"`
}

const (
	oneWayVariant = "1"
	randomVariant = "2"
)

// rule is a line's five fields, where * is a wildcard.
type rule struct {
	state, read, write, move, next string
	at                             source.Pos
}

func (r rule) String() string {
	return fmt.Sprintf("%q", strings.Join([]string{r.state, r.read, r.write, r.move, r.next}, " "))
}

type reader struct {
	*draft.Draft
	page  savedPage
	table map[[2]string][]rule
	// skipped holds the malformed lines, with the reason as their text.
	skipped []scan.Token
	// foreign counts those among them that look like a dialect's rules.
	foreign int
}

// Read fills a draft from a program or a saved page.
func Read(d *draft.Draft) {
	r := &reader{Draft: d, table: map[[2]string][]rule{}}
	if !r.readPage() {
		return
	}
	d.SetBlank("_")
	d.HeadMarker = "*"
	d.OneWay = r.page.Variant == oneWayVariant
	for number, line := range d.File.Lines() {
		r.line(number, line)
	}
	if r.page.InitialTape != nil {
		d.OwnWord = scan.Token{Text: *r.page.InitialTape}
	}
	r.reportSkipped()
	start := "0"
	if fields := strings.Fields(r.page.InitialState); len(fields) > 0 {
		start = fields[0]
	}
	if d.Options.Start == "" && !d.Failed() && !r.hasRulesFor(start) {
		d.Errorf(source.Start(), "no rule is for the start state %q, so the machine would halt at once; name another with --start", start)
	}
	d.Start = d.State(cmp.Or(d.Options.Start, start))
	if d.Options.Start != "" && !r.hasRulesFor(d.Options.Start) {
		d.Errorf(source.Pos{}, "--start: no rule is for the state %q%s", d.Options.Start, d.Suggest(d.Options.Start, d.States.List))
	}
	d.Otherwise = r.match
	d.AcceptByName(r.halts)
}

// readPage unwraps a saved page. Places then count within its program.
func (r *reader) readPage() bool {
	if !isSavedPage(r.File) {
		return true
	}
	if err := json.Unmarshal([]byte(r.File.Text), &r.page); err != nil {
		at := source.Start()
		if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
			at = r.File.PosAt(int(syntax.Offset) - 1)
		}
		r.Errorf(at, "cannot read the saved machine: %v", err)
		return false
	}
	program, err := source.Read(r.File.Name+"#program", strings.NewReader(r.page.Program))
	if err != nil {
		r.Errorf(source.Start(), "%v", err)
		return false
	}
	r.File = program
	return true
}

var initialTape = regexp.MustCompile(`(?i)\$INITIAL_TAPE\b:?(.*)`)

func (r *reader) line(number int, line string) {
	code, comment, _ := strings.Cut(line, ";")
	if tape := initialTape.FindStringSubmatch(comment); tape != nil && r.OwnWord.Pos.Line == 0 {
		r.OwnWord = scan.Token{Text: strings.TrimSpace(tape[1]), Pos: source.Pos{Line: number, Column: len([]rune(code)) + 1}}
	}
	if number == 1 && strings.TrimSpace(line) == ";S" {
		r.Warnf(source.Start(), "some courses mark a one-way tape with ;S, but the simulator ignores it, and so does subc")
	}
	fields := withoutComment(scan.Fields(number, code))
	if len(fields) == 0 {
		return
	}
	if fault, found := faultOf(fields); found {
		r.skipped = append(r.skipped, fault)
		if len(fields) > 5 {
			r.foreign++
		}
		return
	}
	parsed := rule{fields[0].Text, fields[1].Text, fields[2].Text, strings.ToLower(fields[3].Text), fields[4].Text, fields[0].Pos}
	key := [2]string{parsed.state, parsed.read}
	earlier := r.table[key]
	switch r.table[key] = []rule{parsed}; {
	case earlier == nil:
	case r.page.Variant == randomVariant && earlier[0].String() != parsed.String():
		r.table[key] = append(earlier, parsed)
		r.Overlap(parsed.state, parsed.at, earlier[0].at, parsed.String(), earlier[0].String())
	default:
		r.table[key] = append(r.table[key], earlier[1:]...)
		r.Warnf(parsed.at, "this rule overrides the one for the same state and symbol on line %d", earlier[0].at.Line)
	}
	for _, state := range []string{parsed.state, parsed.next} {
		if state != "*" {
			r.State(state)
		}
	}
	r.Mention(unstar(parsed.read), unstar(parsed.write))
}

func unstar(symbol string) string {
	if symbol == "*" {
		return draft.Wildcard
	}
	return symbol
}

func isMove(field string) bool {
	return len(field) == 1 && strings.ContainsAny(field, "lrLR*")
}

func faultOf(fields []scan.Token) (scan.Token, bool) {
	fault := func(field int, format string, args ...any) (scan.Token, bool) {
		return scan.Token{Pos: fields[field].Pos, Text: fmt.Sprintf(format, args...)}, true
	}
	switch {
	case len(fields) < 5:
		return fault(0, "a rule has 5 fields (state, symbol, new symbol, move, new state), not %d", len(fields))
	case len(fields) > 6 || len(fields) == 6 && fields[5].Text != "!":
		return fault(5, "a rule has 5 fields and perhaps a breakpoint \"!\", not %d fields", len(fields))
	case !draft.IsCharacter(fields[1].Text):
		return fault(1, "the symbol %q is not one character", fields[1].Text)
	case !draft.IsCharacter(fields[2].Text):
		return fault(2, "the symbol %q is not one character", fields[2].Text)
	case !isMove(fields[3].Text):
		return fault(3, "the move must be l, r or *, not %q", fields[3].Text)
	default:
		return scan.Token{}, false
	}
}

// reportSkipped warns as the site does, unless so much is malformed that the file must be in a dialect.
func (r *reader) reportSkipped() {
	dialect := len(r.table) == 0 || r.foreign > len(r.table)
	for _, line := range r.skipped {
		if dialect {
			r.Errorf(line.Pos, "%s; is this the dialect of a fork?", line.Text)
			return
		}
		r.Warnf(line.Pos, "line skipped: %s", line.Text)
	}
}

func (r *reader) hasRulesFor(state string) bool {
	for key := range r.table {
		if key[0] == state || key[0] == "*" {
			return true
		}
	}
	return false
}

func (r *reader) halts(state machine.State) bool {
	return strings.HasPrefix(strings.ToLower(r.States.List[state]), "halt")
}

func (r *reader) match(state machine.State, symbol string) (rules []draft.Rule) {
	name := r.States.List[state]
	for _, key := range [][2]string{{name, symbol}, {name, "*"}, {"*", symbol}, {"*", "*"}} {
		if len(rules) > 0 || r.halts(state) {
			break
		}
		for _, found := range r.table[key] {
			move, _ := draft.MoveNamed(found.move, "l", "r", "*")
			rules = append(rules, draft.OneTape(symbol, unstar(found.write), move, r.State(cmp.Or(unstar(found.next), name)), found.at))
		}
	}
	return rules
}
