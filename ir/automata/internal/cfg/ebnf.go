package cfg

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/subtyping-machines/subc/ir/internal/scan"
	"github.com/subtyping-machines/subc/ir/kind"
	"github.com/subtyping-machines/subc/ir/source"
)

var (
	// A token is a quoted terminal, an operator, or a name that may declare parameters.
	token     = regexp.MustCompile(`"(?:\\.|[^"\\])*"|'[^']*'|[|*+?()]|<[^<>\s][^<>|]*>|[^\s|*+?()"]+(?:\((?:\s*\w+\s*:[^()]*)?\))?|\S`)
	parameter = regexp.MustCompile(`^\s*([A-Za-z_]\w*)\s*:\s*(string|int|float|bool)\s*$`)
)

func (r *reader) ebnfChoices() {
	text, at, done := r.line.right.Text, r.line.right.Pos, 0
	r.tokens = nil
	for _, span := range token.FindAllStringIndex(text, -1) {
		at.Column, done = at.Column+utf8.RuneCountInString(text[done:span[0]]), span[0]
		word := text[span[0]:span[1]]
		if oneOf(word, "*+?") && span[0] > 0 && text[span[0]-1] == ' ' {
			r.Warnf(at, "%s repeats what stands before it; as a terminal it needs quotes: %[1]q", word)
		}
		r.tokens = append(r.tokens, scan.Token{Text: word, Pos: at})
	}
	left := r.variables.Add(r.line.left.Text)
	for _, right := range r.choices(0) {
		r.add(left, right...)
	}
	if len(r.tokens) > 0 {
		r.Errorf(r.tokens[0].Pos, "unexpected %q; as a terminal it needs quotes", r.tokens[0].Text)
	}
}

func oneOf(token, marks string) bool { return len(token) == 1 && strings.Contains(marks, token) }

// take consumes the next token if it is one of the operators.
func (r *reader) take(operators string) (operator string) {
	if len(r.tokens) > 0 && oneOf(r.tokens[0].Text, operators) {
		operator, r.tokens = r.tokens[0].Text, r.tokens[1:]
	}
	return operator
}

func (r *reader) choices(depth int) [][]int {
	choices := [][]int{nil}
	for len(r.tokens) > 0 {
		next := r.tokens[0]
		var item [][]int
		switch {
		case r.take("|") != "":
			choices = append(choices, nil)
			continue
		case depth == source.MaxNesting:
			r.Errorf(next.Pos, "brackets pass the limit of %d levels", source.MaxNesting)
			r.tokens = nil
			return choices
		case r.take("(") != "":
			if item = r.choices(depth + 1); r.take(")") == "" {
				r.Errorf(next.Pos, "this bracket is not closed; as a terminal it needs quotes")
			} else if len(item) == 1 && (len(r.tokens) == 0 || !oneOf(r.tokens[0].Text, "*+?")) {
				r.Warnf(next.Pos, `these brackets only group; as terminals they need quotes: "("`)
			}
		case oneOf(next.Text, "*+?)"):
			return choices
		default:
			item, r.tokens = [][]int{r.symbol(next)}, r.tokens[1:]
		}
		for operator := r.take("*+?"); operator != ""; operator = r.take("*+?") {
			item = [][]int{{r.helper(item, operator)}}
		}
		if len(item) > 1 {
			item = [][]int{{r.helper(item, "")}}
		}
		choices[len(choices)-1] = append(choices[len(choices)-1], item[0]...)
	}
	return choices
}

// helper returns the variable for some choices under an operator. It is named after them, so that equal ones are one.
// Repetition is at the left, which an LR parser does with a short stack.
func (r *reader) helper(choices [][]int, operator string) int {
	const longestName = 80
	var spelt []string
	for _, choice := range choices {
		var words []string
		for _, symbol := range choice {
			if symbol < 0 {
				words = append(words, strconv.Quote(r.letters[^symbol].Name))
			} else {
				words = append(words, r.variables.List[symbol])
			}
		}
		spelt = append(spelt, strings.Join(words, " "))
	}
	name := "(" + strings.Join(spelt, " | ") + ")" + operator
	if len(name) > longestName {
		name = fmt.Sprintf("(group %d)%s", len(r.variables.List), operator)
	}
	if variable, known := r.variables.Find(name); known {
		return variable
	}
	variable := r.variables.Add(name)
	if operator == "*" || operator == "?" {
		r.add(variable)
	}
	for _, choice := range choices {
		if operator != "*" {
			r.add(variable, choice...)
		}
		if operator == "*" || operator == "+" {
			r.add(variable, append([]int{variable}, choice...)...)
		}
	}
	return variable
}

// symbol returns the one symbol of a token, or none for the empty word.
func (r *reader) symbol(t scan.Token) []int {
	name, parameters, declares := strings.Cut(t.Text, "(")
	switch quote := t.Text[0]; {
	case t.Text == `"`:
		r.Errorf(t.Pos, "this quote is not closed")
		return nil
	case isEmptyWord(t.Text) || t.Text == `""` || t.Text == "''":
		return nil
	case len(t.Text) > 2 && (quote == '"' || quote == '\'') && t.Text[len(t.Text)-1] == quote:
		text, err := strconv.Unquote(t.Text)
		if quote == '\'' || err != nil {
			text = t.Text[1 : len(t.Text)-1]
		}
		return []int{r.letter(text)}
	case r.defined[t.Text]:
		return []int{r.variables.Add(t.Text)}
	case r.defined[name]:
		r.Errorf(t.Pos, "%s has rules, and only a terminal can declare parameters", name)
		return nil
	}
	if !r.symbols.Has(name) {
		r.warnOfSlip(name, t.Pos)
	}
	letter := r.letter(name)
	if declares {
		r.declare(&r.letters[^letter], strings.TrimSuffix(parameters, ")"), t.Pos)
	}
	return []int{letter}
}

// warnOfSlip looks at a new terminal that may have been meant as something else.
func (r *reader) warnOfSlip(name string, at source.Pos) {
	first, _ := utf8.DecodeRuneInString(name)
	holdsVariable := strings.ContainsFunc(name, func(c rune) bool { return r.defined[string(c)] && unicode.IsUpper(c) }) && len(name) < 6
	switch {
	case slices.Contains([]string{"eps", "epsilon", "lambda"}, strings.ToLower(name)):
		r.Warnf(at, "%q is a terminal; the empty word is ε, λ or nothing", name)
	case first == '#':
		r.Warnf(at, "%q is a terminal; a comment has a space after its #", name)
	case holdsVariable:
		r.Warnf(at, "%q is one terminal, since spaces separate the symbols of this grammar", name)
	case oneOf(name, ";[]{}"):
		r.Warnf(at, "%q is a terminal; the operators are | * + ? and ( )", name)
	case first == '<' && len(name) > 2:
		r.Warnf(at, "%s has no rule, so it is a terminal%s", name, r.Suggest(name, r.variables.List))
	case unicode.IsUpper(first) && len(r.variables.List) < 500 && r.Suggest(name, r.variables.List) != "":
		r.Warnf(at, "%s has no rule, so it is a terminal%s", name, r.Suggest(name, r.variables.List))
	}
}

func (r *reader) declare(letter *kind.Letter, text string, at source.Pos) {
	var parameters []kind.Parameter
	for declared := range strings.SplitSeq(text, ",") {
		switch parts := parameter.FindStringSubmatch(declared); {
		case text == "":
		case parts == nil:
			r.Errorf(at, `a parameter reads "name: type", with the type string, int, float or bool, not %q`, strings.TrimSpace(declared))
		case slices.ContainsFunc(parameters, func(p kind.Parameter) bool { return p.Name == parts[1] }):
			r.Errorf(at, "%s has two parameters named %s", letter.Name, parts[1])
		default:
			parameters = append(parameters, kind.Parameter{Name: parts[1], Type: parts[2]})
		}
	}
	if letter.Parameters != nil && !slices.Equal(letter.Parameters, parameters) {
		r.Errorf(at, "%s has other parameters earlier in the grammar", letter.Name)
	}
	letter.Parameters = parameters
}
