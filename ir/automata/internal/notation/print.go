package notation

import (
	"cmp"
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/subtyping-machines/subc/ir/automata/internal/grammar"
	"github.com/subtyping-machines/subc/ir/internal/names"
	"github.com/subtyping-machines/subc/ir/source"
)

// FromPlain returns the model of a grammar that was not read as one, such as an automaton's.
func FromPlain(g *grammar.Grammar) *Settled {
	s := &Settled{start: g.Variables[0], reached: map[string]bool{g.Variables[0]: true}}
	for _, rule := range g.Rules {
		items := make([]Expr, len(rule.Right))
		for i, symbol := range rule.Right {
			items[i] = (Expr{Op: Variable, Text: g.Name(symbol)})
			if symbol < 0 {
				items[i].Op = Letter
			}
		}
		s.rules = append(s.rules, Rule{Left: g.Variables[rule.Left], Right: Of(Sequence, items...)})
		s.reached[g.Variables[rule.Left]] = true
	}
	return s
}

type printer struct {
	// variables holds the grammar's names, and spelt at the same places those that are printed.
	variables, spelt names.Set
	hasLetter        bool
}

// Text is the grammar in subc's own form. The start comes first, and every terminal is
// in quotes, so that nothing is left to guess. Rules that the start does not lead to are only named.
func (s *Settled) Text() string {
	var p printer
	var text strings.Builder
	var unused names.Set
	p.variable(s.start)
	byLeft := map[string][]Rule{}
	for _, rule := range s.rules {
		byLeft[rule.Left] = append(byLeft[rule.Left], rule)
		if s.reached[rule.Left] {
			p.variable(rule.Left)
		} else {
			unused.Add(source.Printable(rule.Left))
		}
	}
	text.WriteString(s.declarations.text())
	for i := 0; i < len(p.variables.List); i++ {
		text.WriteString(p.definition(p.spelt.List[i], byLeft[p.variables.List[i]]))
	}
	if !p.hasLetter {
		// Without a quote, the operators could be taken for terminals.
		if g, _ := s.Lower(nil); !g.Nullable()[0] {
			return "S -> S\n"
		}
		return "S -> ε\n"
	}
	if len(unused.List) > 0 {
		text.WriteString("\n# The start does not lead to " + strings.Join(unused.List, ", ") + ".\n")
	}
	return text.String()
}

func (d Declarations) text() (text string) {
	for _, declared := range d.Types {
		var spellings []string
		for _, language := range slices.Sorted(maps.Keys(declared.Spellings)) {
			spellings = append(spellings, language+": "+declared.Spellings[language])
		}
		text += "%type " + declared.Name + " = " + strings.Join(spellings, "; ") + "\n"
	}
	for _, chosen := range d.StateNames {
		text += "%state " + chosen.Name + " ="
		for _, call := range chosen.Calls {
			text += " " + strconv.Quote(call)
		}
		text += "\n"
	}
	return text
}

func (p *printer) definition(name string, rules []Rule) string {
	const widest = 100
	var comments string
	var choices []string
	for _, rule := range rules {
		for _, comment := range rule.Comments {
			comments += strings.TrimSpace("# "+source.Printable(comment)) + "\n"
		}
		for _, choice := range rule.Right.choices() {
			choices = append(choices, p.spell(choice, false))
		}
	}
	// A variable that has only itself derives nothing.
	right := cmp.Or(strings.Join(choices, " | "), name)
	if len(right) > widest && slices.ContainsFunc(choices, func(choice string) bool { return strings.Contains(choice, " ") }) {
		right = strings.Join(choices, "\n    | ")
	}
	return comments + name + " -> " + right + "\n"
}

var notInName = regexp.MustCompile(`[^\pL\pN_]+`)

func (p *printer) variable(name string) string {
	number := p.variables.Add(name)
	if number == len(p.spelt.List) {
		stem := strings.TrimRight(name, "'")
		spelt := strings.Trim(notInName.ReplaceAllString(stem, "_"), "_") + name[len(stem):]
		if spelt == "" || spelt[0] < 'A' || spelt[0] > 'z' {
			spelt = "V" + spelt
		}
		if p.spelt.Has(spelt) {
			spelt = strings.TrimRight(spelt, "'")
		}
		p.spelt.Fresh(spelt)
	}
	return p.spelt.List[number]
}

// spell puts brackets only where they are needed. An operand is what a suffix follows.
func (p *printer) spell(e Expr, operand bool) string {
	var parts []string
	switch e.Op {
	case Variable:
		return p.variable(e.Text)
	case Letter:
		p.hasLetter = true
		return quoted(e)
	case Option, Star, Plus:
		inner := p.spell(e.Items[0], true)
		if inner == "ε" {
			return inner
		}
		return bracketed(inner+suffixes[e.Op], operand)
	case Choice:
		for _, item := range e.Items {
			parts = append(parts, p.spell(item, false))
		}
		return "(" + strings.Join(parts, " | ") + ")"
	case Sequence:
		for _, item := range e.Items {
			if part := p.spell(item, false); part != "ε" {
				parts = append(parts, part)
			}
		}
	case Class, Times, Except, Unreadable:
		// Settling has written these out.
	}
	return bracketed(cmp.Or(strings.Join(parts, " "), "ε"), operand && len(parts) > 0)
}

func bracketed(text string, needed bool) string {
	if needed {
		return "(" + text + ")"
	}
	return text
}

var spacedName = regexp.MustCompile(`^ \s*[\pL\pN_']+\s*$`)

// quoted escapes a first character that would let the quotes be read in another way.
func quoted(letter Expr) string {
	text := strconv.Quote(letter.Text)
	if first := letter.Text[0]; len(letter.Text) > 1 && (first == '"' || spacedName.MatchString(letter.Text)) {
		text = `"\x` + strconv.FormatInt(int64(first), 16) + strconv.Quote(letter.Text[1:])[1:]
	}
	var parameters []string
	for _, parameter := range letter.Parameters {
		spelt := parameter.Name + ": " + parameter.Type
		if parameter.Variadic {
			spelt += "..."
		}
		parameters = append(parameters, spelt)
	}
	if parameters != nil {
		text += "(" + strings.Join(parameters, ", ") + ")"
	}
	return text
}
