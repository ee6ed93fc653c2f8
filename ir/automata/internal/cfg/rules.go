package cfg

import (
	"cmp"
	"slices"
	"strings"

	"github.com/subtyping-machines/subc/ir/automata/internal/grammar"
	"github.com/subtyping-machines/subc/ir/internal/names"
	"github.com/subtyping-machines/subc/ir/internal/scan"
	"github.com/subtyping-machines/subc/ir/kind"
	"github.com/subtyping-machines/subc/ir/source"
)

type reader struct {
	*scan.Report
	grammar            grammar.Grammar
	variables, symbols names.Set
	letters            []kind.Letter
	// defined holds the left sides.
	defined map[string]bool
	// line is the one being read, and tokens what is left of it.
	line   line
	tokens []scan.Token
}

// Read returns a file's grammar, which starts at the given variable or else at the first, and its terminals.
func Read(report *scan.Report, start string) (*grammar.Grammar, []kind.Letter) {
	lines := readLines(report)
	if len(lines) == 0 {
		report.Errorf(source.Start(), "the grammar has no rule")
		return nil, nil
	}
	r := &reader{Report: report, defined: map[string]bool{}}
	r.variables.Add(cmp.Or(start, lines[0].left.Text))
	for _, l := range lines {
		r.defined[l.left.Text] = true
		r.variables.Add(l.left.Text)
	}
	if !r.defined[r.variables.List[0]] {
		r.Errorf(source.Pos{}, "--start: no rule is for %q%s", start, r.Suggest(start, r.variables.List))
	}
	textbook := isTextbook(report, lines)
	for _, r.line = range lines {
		if textbook {
			r.textbookChoices()
		} else {
			r.ebnfChoices()
		}
	}
	r.grammar.Variables = r.variables.List
	return &r.grammar, r.letters
}

func (r *reader) add(left int, right ...int) {
	r.grammar.Rules = append(r.grammar.Rules, grammar.Rule{Left: left, Right: right})
}

func isEmptyWord(text string) bool { return text == "ε" || text == "ϵ" || text == "λ" }

// letter returns a terminal's symbol, and gives it the comments of the line.
func (r *reader) letter(name string) int {
	number := r.symbols.Add(name)
	if number == len(r.letters) {
		r.letters = append(r.letters, kind.Letter{Name: name})
	}
	for _, comment := range r.line.comments {
		if !slices.Contains(r.letters[number].Comments, comment) {
			r.letters[number].Comments = append(r.letters[number].Comments, comment)
		}
	}
	return ^number
}

func (r *reader) textbookChoices() {
	for choice := range strings.SplitSeq(r.line.right.Text, "|") {
		var right []int
		for symbol := range strings.SplitSeq(strings.TrimSpace(choice), "") {
			switch {
			case isEmptyWord(symbol):
			case isCapital(symbol):
				if !r.variables.Has(symbol) {
					r.Warnf(r.line.right.Pos, "the variable %s has no rule, so it derives nothing", symbol)
				}
				right = append(right, r.variables.Add(symbol))
			default:
				right = append(right, r.letter(symbol))
			}
		}
		if strings.ContainsAny(choice, `"'`) || strings.HasSuffix(strings.TrimSpace(choice), "*") {
			r.Warnf(r.line.right.Pos, "no choice holds a space, so each character of %q is a symbol; spaces between symbols make it EBNF", strings.TrimSpace(choice))
		}
		r.add(r.variables.Add(r.line.left.Text), right...)
	}
}
