package formats

import (
	"strconv"
	"strings"
	"unicode"

	"github.com/subtyping-machines/subc/ir/internal/scan"
	"github.com/subtyping-machines/subc/ir/machine"
	"github.com/subtyping-machines/subc/ir/machine/formats/internal/draft"
	"github.com/subtyping-machines/subc/ir/source"
)

// firstField cuts a machine off the results that follow it in lists.
func firstField(line string) string {
	if end := strings.IndexFunc(line, func(r rune) bool { return unicode.IsSpace(r) || r == ',' || r == ';' }); end >= 0 {
		return line[:end]
	}
	return line
}

func readBBChallenge(d *draft.Draft) {
	var lines []scan.Token
	for number, line := range d.File.Lines() {
		if tokens := scan.Words(number, line); len(tokens) > 0 {
			lines = append(lines, tokens[0])
		}
	}
	if len(lines) == 0 {
		d.Errorf(source.Start(), "expected a machine such as 1RB1LB_1LA1RZ")
		return
	}
	if len(lines) > 1 {
		d.Warnf(lines[1].Pos, "only the first machine of a list is read; this line and the rest are skipped")
	}
	rows, at := strings.Split(firstField(lines[0].Text), "_"), lines[0].Pos
	const letters, digits = 26, 10
	width := len(rows[0])
	if len(rows) > letters || width == 0 || width%3 != 0 || width > 3*digits {
		d.Errorf(at, "expected at most %d states, each of 1 to %d rules of three characters", letters, digits)
		return
	}
	d.SetBlank("0")
	for row := range rows {
		d.State(string(rune('A' + row)))
	}
	for row, rules := range rows {
		if len(rules) != width {
			d.Errorf(at, "state %c has %d characters, but state A has %d", 'A'+row, len(rules), width)
		}
		for i := 0; len(rules) == width && i < width; i += 3 {
			beaverRule(d, machine.State(row), i/3, width/3, rules[i:i+3], source.Pos{Line: at.Line, Column: at.Column + i})
		}
		at.Column += len(rules) + 1
	}
	// The machine takes no input unless a word is given, which keeps packed tables small.
	d.InputDeclared = true
	if letters := strings.Join(d.Options.Words, ""); strings.Contains(letters, d.Blank()) {
		d.Input = d.Symbols.List
	} else if letters != "" {
		d.Input = d.Symbols.List[1:]
	}
	d.AcceptEveryHalt()
}

func beaverRule(d *draft.Draft, from machine.State, read, symbols int, text string, at source.Pos) {
	write, direction, next := text[0], text[1], text[2]
	switch {
	case next == '-':
		d.Put(from, draft.OneTape(strconv.Itoa(read), draft.Wildcard, machine.Stay, d.State("halt"), at))
	case write < '0' || int(write-'0') >= symbols:
		d.Errorf(at, "the rule %q must write a digit from 0 to %d", text, symbols-1)
	case next < 'A' || next > 'Z':
		d.Errorf(at, "the rule %q must end in a capital letter, its next state", text)
	default:
		move := machine.Right
		if direction == 'L' {
			move = machine.Left
		} else if direction != 'R' {
			d.Warnf(at, "the move of %q is neither L nor R; as on bbchallenge.org, it goes right", text)
		}
		d.Put(from, draft.OneTape(strconv.Itoa(read), text[:1], move, d.State(text[2:]), at))
	}
}
