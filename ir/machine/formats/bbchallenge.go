package formats

import (
	"cmp"
	"regexp"
	"strconv"
	"strings"
	"unicode"

	"github.com/subtyping-machines/subc/ir/internal/scan"
	"github.com/subtyping-machines/subc/ir/machine"
	"github.com/subtyping-machines/subc/ir/machine/formats/internal/draft"
	"github.com/subtyping-machines/subc/ir/source"
)

var (
	beaverAddress = regexp.MustCompile(`^(?i)<?(?:https?://)?(?:www\.)?bbchallenge\.org/([\w-]*)`)
	beaverShape   = regexp.MustCompile(`^([0-9-][A-Z-]{2})+(_[0-9A-Z-]*)*$`)
	beaverAction  = regexp.MustCompile(`[0-9][LR][A-Z]`)
)

// beaverText cuts a machine out of its address on the site, or off the results
// that follow it in lists. Like the site, it puts it in capitals.
func beaverText(line string) string {
	if address := beaverAddress.FindStringSubmatch(line); address != nil {
		line = address[1]
	} else if end := strings.IndexFunc(line, func(r rune) bool { return unicode.IsSpace(r) || strings.ContainsRune(",;&", r) }); end >= 0 {
		line = line[:end]
	}
	return strings.ToUpper(line)
}

func isBBChallenge(file *source.File) bool {
	var first scan.Fit
	evidence := scan.Weigh(file, func(line string) (fit scan.Fit) {
		defer func() { first = cmp.Or(first, fit) }()
		text := beaverText(line)
		actions := len(beaverAction.FindAllStringIndex(text, -1))
		undefined := strings.Count(text, "---")
		// A lone "3rd" is prose, and a row of dashes is a ruler.
		distinctive := strings.Contains(text, "_") || actions > 0 && (len(text) > 3 || text == line)
		switch {
		case line[0] == '#':
			return scan.Ignored
		case beaverAddress.MatchString(line), beaverShape.MatchString(text) && distinctive && 2*3*(actions+undefined) > len(text):
			return scan.Telling
		default:
			return scan.Foreign
		}
	})
	return first == scan.Telling && evidence.Convincing()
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
	rows := strings.Split(beaverText(lines[0].Text), "_")
	at := lines[0].Pos
	if beaverAddress.MatchString(lines[0].Text) && !beaverShape.MatchString(strings.Join(rows, "_")) {
		d.Errorf(at, "this address does not spell out a machine; copy the machine's string, such as 1RB1LB_1LA1RZ, from its page")
		return
	}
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
	d.TakeInputOnlyIfGiven()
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
		d.Errorf(at, "the rule %q must end in a letter, its next state", text)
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
