package cfg

import (
	"errors"
	"fmt"
	"regexp"
	"strings"

	"github.com/subtyping-machines/subc/ir/kind"
)

var declaresType = regexp.MustCompile(`:\s*(?:string|int|float|bool)\s*(?:,|$)`)

// withParameters takes in those that follow a terminal, as in "move(steps: int)".
func (s *grammarFile) withParameters(t token, rest string) token {
	if t.role == mark || t.role == operator || t.role == atom && !t.isLiteral() || !strings.HasPrefix(rest[len(t.text):], "(") {
		return t
	}
	match := signature.FindStringSubmatch(rest[len(t.text):])
	switch {
	case match == nil, (s.forced == Textbook || s.forced == BNF) && !declaresType.MatchString(match[1]):
		return t
	case t.role == variable:
		s.ErrorAt(t.at, "%s has rules, and only a terminal can declare parameters", t.text)
		return t
	case t.role == word:
		t = t.settled(letter(t.text))
	}
	var err error
	if t.value.Parameters, err = s.parametersOf(match[1]); err != nil {
		s.ErrorAt(t.at, "%v", err)
	}
	t.text, s.hasParameters = t.text+match[0], true
	return t
}

func (s *grammarFile) parametersOf(text string) (parameters []kind.Parameter, err error) {
	named := map[string]bool{}
	for declared := range strings.SplitSeq(text, ",") {
		parts := parameter.FindStringSubmatch(declared)
		switch {
		case parts == nil || !s.knowsType(parts[2]):
			return nil, fmt.Errorf(`a parameter reads "name: type", with the type string, int, `+
				`float or bool or one that %%type declares, not %q`, strings.TrimSpace(declared))
		case named[parts[1]]:
			return nil, fmt.Errorf("two parameters are named %s", parts[1])
		case len(parameters) > 0 && parameters[len(parameters)-1].Variadic:
			return nil, errors.New("only the last parameter can be variadic")
		}
		parameters = append(parameters, kind.Parameter{Name: parts[1], Type: parts[2], Variadic: parts[3] != ""})
		named[parts[1]] = true
	}
	return parameters, nil
}
