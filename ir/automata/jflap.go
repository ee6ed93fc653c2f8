package automata

import (
	"cmp"
	"regexp"
	"regexp/syntax"
	"slices"
	"strings"
	"unicode"

	"github.com/subtyping-machines/subc/ir/automata/internal/notation"
	"github.com/subtyping-machines/subc/ir/internal/drawing"
	"github.com/subtyping-machines/subc/ir/internal/xmltree"
	"github.com/subtyping-machines/subc/ir/kind"
	"github.com/subtyping-machines/subc/ir/machine/formats"
	"github.com/subtyping-machines/subc/ir/source"
)

// jflapReaders holds the reader of each type that is no Turing machine: a <type> up to version 7, and an attribute in version 8.
func jflapReaders() map[string]func(*reading, *xmltree.Element) {
	return map[string]func(*reading, *xmltree.Element){
		"<fa":           (*reading).classicFinite,
		"<pda":          (*reading).classicPushdown,
		"<grammar":      (*reading).classicGrammar,
		"<re":           (*reading).classicExpression,
		"fsa":           (*reading).finite8,
		"pda":           (*reading).pushdown8,
		"grammar":       (*reading).grammar8,
		"regex":         (*reading).expression8,
		"<mealy":        refuseTransducer("Mealy"),
		"mealy_machine": refuseTransducer("Mealy"),
		"<moore":        refuseTransducer("Moore"),
		"moore_machine": refuseTransducer("Moore"),
	}
}

func refuseTransducer(name string) func(*reading, *xmltree.Element) {
	return func(r *reading, root *xmltree.Element) {
		r.Errorf(root.At, "this is a %s machine, which translates words and accepts none, so subc does not read it", name)
	}
}

var jflapType = regexp.MustCompile(`(<)type>\s*(\w+)\s*</type>|<structure\s[^>]*\btype=["'](fsa|pda|grammar|regex|mealy_machine|moore_machine|turing|block_tm)["']`)

func jflapReaderOf(file *source.File) func(*reading, *xmltree.Element) {
	if match := jflapType.FindStringSubmatch(file.Text); match != nil && xmltree.RootName(file.Text) == "structure" {
		return jflapReaders()[strings.Join(match[1:], "")]
	}
	return nil
}

// JFLAP is the kind of JFLAP's finite automata, pushdown automata, grammars and regular expressions.
func JFLAP() kind.Kind {
	return kind.Kind{
		Format:     formats.JFLAP,
		Recognises: func(file *source.File) bool { return jflapReaderOf(file) != nil },
		Read: reader(func(r *reading) {
			if read := jflapReaderOf(r.File); read == nil {
				r.Errorf(source.Start(), "expected a JFLAP file of type fa, pda, grammar or re")
			} else if root := xmltree.Parse(r.Report); root != nil {
				read(r, root)
			}
		}),
	}
}

// literal is the text of a child as JFLAP runs it, with a warning where authors often expect something else.
func (r *reading) literal(parent *xmltree.Element, name string) string {
	field := parent.Child(name)
	switch text := field.Content(); {
	case text == r.options.Empty:
		return ""
	case r.options.Empty == "" && (slices.Contains([]string{"λ", "ε", "ϵ", "Λ"}, text) || text == "$" && name != "pop" && name != "push"):
		r.Warnf(field.At, "as in JFLAP, %q is a letter like any other; the empty word is an empty field, or what --empty names", text)
	case len(text) > 1 && strings.Contains(text, ",") && !strings.Contains(text, "["):
		r.Warnf(field.At, "as in JFLAP, %q is one text, comma and all; a choice takes a transition for each", text)
	case len(text) > 1 && name == "right" && strings.Contains(text, "|"):
		r.Warnf(field.At, "as in JFLAP, the | of %q is a letter; a choice takes a production for each", text)
	}
	return field.Content()
}

func (r *reading) classicDiagram(root *xmltree.Element) diagram {
	container := cmp.Or(root.Child("automaton"), root)
	var states []drawnState
	for _, state := range container.All("state") {
		id := strings.TrimSpace(state.Attribute("id"))
		name := cmp.Or(state.Attribute("name"), "q"+id)
		isInitial := state.Child("initial") != nil
		isFinal := state.Child("final") != nil
		states = append(states, drawnState{id, name, isInitial, isFinal, state.At, drawing.PointOf(state)})
	}
	return r.diagram(root, states, container.All("transition"), (*xmltree.Element).Trimmed)
}

// JFLAP takes the first and third characters after a [ for a range, whatever else the label holds.
var letterRange = regexp.MustCompile(`(?s)^[^[]*\[(.).(.)`)

func (r *reading) classicFinite(root *xmltree.Element) {
	r.finiteAutomaton(r.classicDiagram(root), func(a arrow) (words [][]string) {
		text := r.literal(a.Element, "read")
		bounds := letterRange.FindStringSubmatch(text)
		if bounds == nil {
			return [][]string{strings.Split(text, "")}
		}
		if text != "["+bounds[1]+"-"+bounds[2]+"]" {
			r.Warnf(a.Child("read").At, "as in JFLAP, %q is the one range from %s to %s; any other takes a transition of its own",
				text, bounds[1], bounds[2])
		}
		for c := []rune(bounds[1])[0]; c <= []rune(bounds[2])[0] && len(words) <= notation.MaxLetters; c++ {
			words = append(words, []string{string(c)})
		}
		return words
	})
}

func (r *reading) classicPushdown(root *xmltree.Element) {
	r.pushdownAutomaton(root, r.classicDiagram(root), nil, func(a arrow) (read []string, pop, push []rune) {
		return strings.Split(r.literal(a.Element, "read"), ""), []rune(r.literal(a.Element, "pop")), []rune(r.literal(a.Element, "push"))
	})
}

func (r *reading) classicGrammar(root *xmltree.Element) {
	isVariable := func(symbol string) bool { return unicode.IsUpper([]rune(symbol)[0]) }
	rows := root.All("production")
	r.productions(root, rows, "", isVariable, func(row *xmltree.Element) (left, right []string) {
		return strings.Split(row.Child("left").Content(), ""), strings.Split(r.literal(row, "right"), "")
	})
}

// productions ends the reading of a grammar of either version. Unless the start is given, it is the first row's left side.
func (r *reading) productions(
	root *xmltree.Element, rows []*xmltree.Element, start string, isVariable func(string) bool,
	sides func(*xmltree.Element) (left, right []string),
) {
	r.refuseFlagsOfAutomata()
	if len(rows) == 0 {
		r.Errorf(root.At, "the grammar has no production")
	}
	g := &notation.Grammar{}
	for _, row := range rows {
		left, right := sides(row)
		if len(left) != 1 || !isVariable(left[0]) {
			r.Errorf(row.At, "the grammar is not context-free: the left side of %s -> %s is not one variable",
				strings.Join(left, ""), cmp.Or(strings.Join(right, ""), "ε"))
			continue
		}
		items := make([]notation.Expr, len(right))
		for i, symbol := range right {
			items[i] = (notation.Expr{Op: notation.Letter, Text: symbol})
			if isVariable(symbol) {
				items[i].Op = notation.Variable
			}
		}
		g.Rules = append(g.Rules, notation.Rule{Left: left[0], Right: notation.Of(notation.Sequence, items...)})
	}
	if !r.Failed() {
		g.Start = cmp.Or(start, g.Rules[0].Left)
		r.grammar(g)
	}
}

func (r *reading) classicExpression(root *xmltree.Element) {
	r.expression(cmp.Or(root.Child("expression"), root), strings.Trim(root.Child("expression").Content(), "\n\t"))
}

var loosePlus = regexp.MustCompile(`(?:^|[(+])\+|\+(?:\)|$)`)

// expression respells JFLAP's syntax, with + for a union and ! or λ for the empty word, in Go's.
func (r *reading) expression(field *xmltree.Element, text string) {
	if loosePlus.MatchString(text) {
		r.Errorf(field.At, "in JFLAP + is a union, and one in %q lacks a side; for one or more of x, write xx*", text)
		return
	}
	if at := strings.IndexAny(text, "$| "); at >= 0 && text[at:at+1] != r.options.Empty {
		r.Warnf(field.At, "as in JFLAP, %q is a letter like any other; a union is + and the empty word is !", text[at])
	}
	var respelt strings.Builder
	for i, c := range text {
		special, isSpecial := map[rune]string{'+': "|", '!': "(?:)", 'λ': "(?:)", 'ε': "(?:)", '(': "(?:", ')': ")", '*': "*"}[c]
		if string(c) == r.options.Empty && !isSpecial {
			special = "(?:)"
		} else if !isSpecial {
			special = regexp.QuoteMeta(string(c))
		}
		if c != '*' || i == 0 || text[i-1] != '*' {
			respelt.WriteString(special)
		}
	}
	if _, err := syntax.Parse(respelt.String(), syntax.Perl); err != nil {
		r.Errorf(field.At, "%q has unbalanced brackets, or a * with nothing before it", text)
		return
	}
	r.regex("(?s)"+respelt.String(), field.At, false)
}
